import { expect, test } from '@jest/globals';
import { EMPTY_REPORT } from '../../src/gate/report.js';
import { fitMarkdown } from '../../src/report/markdown/fit.js';
import { renderMarkdown } from '../../src/report/markdown/markdown.js';
import { renderText } from '../../src/report/text/text.js';

const finding = (rule, message, more = {}) => ({
  rule,
  message,
  severity: 'error',
  new: true,
  blocking: true,
  feature: null,
  path: 'src/frost.py',
  line: 1,
  commit: null,
  related: [],
  ...more,
});
const warning = { severity: 'warning', blocking: false };
const times = (amount, make) => Array.from({ length: amount }, (_, index) => make(index));
const checks = [{ name: 'scaffolds', status: 'failed', figure: '2 markers' }];
const reportOf = (findings, more = {}) => ({
  ...EMPTY_REPORT,
  verdict: 'fail',
  checks,
  findings,
  ...more,
});
const text = (report, verbose = false) => renderText(report, { colour: false, verbose });
const RENDERERS = [
  ['Markdown', (report) => renderMarkdown(report)],
  ['text', text],
];

const mixed = reportOf(
  [
    finding('scaffolds/left-behind', 'Blocks.'),
    finding('gate/loosened', 'Loosens.', warning),
    finding('steps/missing-commit', 'Warns.', warning),
    finding('steps/missing-commit', 'Notes.', { severity: 'notice', blocking: false }),
    finding('steps/missing-commit', 'Lingers.', { new: false, blocking: false }),
    finding('steps/missing-commit', 'Excused.', { blocking: false, waived: 'Imported.' }),
  ],
  { sections: [{ title: 'Features', table: { columns: ['Feature'], rows: [['alerts']] } }] },
);

test('Markdown shows the verdict, the loosening, the checks and what blocks, and folds the rest', () => {
  const [open, ...folds] = renderMarkdown(mixed).split('<details>');
  expect(open).toMatch(/^## ❌[^]*Loosens[^]*2 markers[^]*Blocks/);
  expect(folds).toEqual(
    ['Warns', '`steps/missing-commit` | 1 |', 'Lingers', 'Imported', 'alerts'].map((word) =>
      expect.stringContaining(word),
    ),
  );
});

test('Markdown lists notices only when verbose', () => {
  expect(renderMarkdown(mixed)).not.toContain('Notes.');
  expect(renderMarkdown(mixed, { verbose: true })).toContain('Notes.');
});

test.each(RENDERERS)(
  '%s leads with the code, and leaves out checks that nobody asked for',
  (_name, render) => {
    const rules = ['reading/no-checklist', 'ssot/dead-link', 'tests/missing-module'];
    const checks = [
      { name: 'ssot', status: 'passed', figure: '3 documents' },
      { name: 'scenarios', status: 'skipped', reason: 'not selected' },
    ];
    const shown = render(
      reportOf(
        rules.map((rule) => finding(rule, 'Look.', warning)),
        { checks },
      ),
    );
    expect(shown).toMatch(/missing-module[^]*dead-link[^]*no-checklist/);
    expect(shown).toMatch(/ssot.*warn.*3 documents/);
    expect(shown).not.toContain('not selected');
  },
);

test('text counts what it hides, and shows it when verbose', () => {
  expect(text(mixed)).toMatch(
    /Loosens[^]*2 markers[^]*Blocks[^]*Warns\.\n\nNot shown: 1 notice, 1 old finding, 1 waived.*\nNotices: 1 steps\/missing-commit/,
  );
  expect(text(mixed, true)).toMatch(/Notes[^]*Lingers[^]*waived: Imported[^]*alerts/);
});

test.each(RENDERERS)('%s says a sentence once for fifty findings', (_name, render) => {
  const shown = render(
    reportOf([
      ...times(50, (n) => finding('scaffolds/left-behind', 'A marker remains.', { line: n + 1 })),
      ...times(50, (n) => finding('steps/missing-commit', `Step ${n} is lost. Add its trailer.`)),
    ]),
  );
  expect(shown.match(/A marker remains|Add its trailer/g)).toHaveLength(2);
  expect(shown.match(/src\/frost\.py:\d+/g)).toHaveLength(100);
  expect(shown.match(/Step \d+ is lost\./g)).toHaveLength(50);
});

test.each(RENDERERS)('%s sets a contradiction side by side, and asks', (_name, render) => {
  const related = [
    { path: 'docs/discuss/a.md', line: 5, text: 'It speaks REST.' },
    { path: 'docs/design/b.md', line: 7, text: 'It speaks gRPC.' },
  ];
  const conflict = finding('contradictions/choice', 'They differ.', { ...related[1], related });
  const shown = render(reportOf([conflict], { questions: ['Which protocol holds?'] }));
  expect(shown).toMatch(/It speaks REST\. +[|│] It speaks gRPC\./);
  expect(shown).toMatch(/CLARIFICATION_NEEDED.*1 contradiction/);
  expect(shown).not.toContain('Which protocol holds?');
  for (const { path, line } of related) expect(shown).toContain(`${path}:${line}`);
});

test.each(RENDERERS)("%s gives the gate's own errors a row", (_name, render) => {
  const shown = render(reportOf([finding('gate/conflict-markers', 'Resolve it.')]));
  expect(shown).toMatch(/2 markers.*\n.*gate.*(failed|blocking).*gate\/conflict-markers/);
});

test('a cut keeps what blocks, whatever else is huge', () => {
  const long = 'frost '.repeat(2000);
  const report = reportOf(
    [
      ...times(500, (n) => finding('steps/missing-commit', `${n} ${long}`, warning)),
      finding('scaffolds/left-behind', 'Blocks.'),
    ],
    {
      note: long,
      questions: times(500, () => '<'.repeat(900)),
      sections: times(3, () => ({ title: 'Features', lines: times(5000, () => 'alerts') })),
    },
  );
  const shown = fitMarkdown(report, {}, 65_536);
  expect(Buffer.byteLength(shown)).toBeLessThanOrEqual(65_536);
  expect(shown).toMatch(
    /Blocks\.[^]*500 contradictions[^]*Features[^]*\(0 blocking\) and part of the/,
  );
});
