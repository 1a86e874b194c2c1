import { beforeAll, describe, expect, test } from '@jest/globals';
import { pullRequest, runAction } from '../support/action.js';
import { check, findingsOf, wavegate } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';
import { TestRepo } from '../support/repo.js';

const SCENARIO = 'Feature: Tides\n  Scenario: High water\n    Given a harbour\n';
const EARLIER = {
  'discuss/user-stories.md': '# Stories\n',
  'design/wave-decisions.md': '# DESIGN\n',
};
const record = (text) => ({ ...EARLIER, 'distill/wave-decisions.md': text });
const issues = (text) => ({ 'distill/upstream-issues.md': text });
const filesOf = (id, files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [`docs/feature/${id}/${path}`, text]),
  );

// Feature id, its files, the rule, and the levels under recommended and strict.
const CASES = [
  ['no-port', { 'distill/a.feature': SCENARIO }, 'no-design', 'warning', 'error'],
  [
    'port-tagged',
    { 'distill/a.feature': `@driving_port\n${SCENARIO}` },
    'no-design',
    'notice',
    'error',
  ],
  [
    'port-listed',
    { 'distill/a.feature': SCENARIO, 'distill/a.md': '## Driving Ports\n' },
    'no-design',
    'notice',
    'warning',
  ],
  ['numbered-waves', { '02-design/a.md': '# A\n', '03-distill/a.feature': SCENARIO }, 'no-design'],
  ['flat', { 'architecture.md': '# A\n', 'a.feature': SCENARIO }, 'no-design', 'error'],
  ['no-gherkin', { 'distill/a.md': '# DISTILL\n' }, 'no-design', 'notice', 'error'],
  ['fix-chart', { 'distill/a.feature': SCENARIO }, 'no-design', 'error'],
  ['from-deliver', { 'deliver/a.feature': SCENARIO }, 'no-design', 'notice', 'error'],
  [
    'blank-chart',
    { 'distill/a.feature': SCENARIO, 'rca.md': '# Cause\n' },
    'no-discuss',
    'warning',
  ],
  ['deliver-only', { 'deliver/notes.md': '# Notes\n' }, 'no-design'],
  [
    'design-in-delta',
    { 'feature-delta.md': '## Wave: DESIGN / [REF] Ports\n## Wave: DISTILL\n' },
    'no-design',
  ],
  ['no-stories', { 'distill/a.md': '# DISTILL\n' }, 'no-discuss', 'notice', 'warning'],
  ['no-ops', record('# DISTILL\n'), 'no-devops', 'notice', 'warning'],
  [
    'own-environments',
    { ...record('# DISTILL\n'), 'environments.yaml': 'clean: {}\n' },
    'no-devops',
  ],
  ['unlisted', record('+ discuss/user-stories.md\n'), 'left-out', 'warning', 'error'],
  ['listed-by-braces', record('## Inputs read\n- `{discuss,design}/*.md`\n'), 'left-out'],
  [
    'listed-by-folder',
    record('## Inputs read\n- discuss/\n- DESIGN: `design/wave-decisions.md`\n'),
    'left-out',
  ],
  ['only-gaps', record('## Defaults\n- `devops/` (not found)\n'), 'left-out'],
  [
    'design-list',
    { ...record('# DISTILL\n'), 'design/notes.md': '+ discuss/user-stories.md\n' },
    'no-checklist',
    'notice',
    'error',
  ],
  ['unreconciled', record('# DISTILL\n'), 'no-reconciliation', 'notice', 'error'],
  [
    'reconciled-dash',
    record('**Reconciliation passed — 0 contradictions.**\n'),
    'no-reconciliation',
  ],
  ['reconciled-count', record('Zero contradictions between the waves.\n'), 'no-reconciliation'],
  [
    'reconciled-by-user',
    record('Reconciliation gate: PASSED, 1 contradiction resolved\n'),
    'no-reconciliation',
  ],
  ...[
    '## Reconciliation\n\nTODO\n',
    '## Reconciliation\n\n**FAILED**: 2 contradictions, both unresolved.\n',
    'Reconciliation is not yet complete.\n',
    'Reconciliation was skipped, as DESIGN is complete.\n',
  ].map((text, index) => [
    `put-off-${index}`,
    record(text),
    'no-reconciliation',
    'notice',
    'error',
  ]),
  [
    'failed-then-resolved',
    record('## Reconciliation\n\nFailed on D3, which the owner then resolved.\n'),
    'no-reconciliation',
  ],
  ['nothing-to-reconcile', { 'distill/a.md': '# DISTILL\n' }, 'no-reconciliation'],
  [
    'issue-open',
    issues('## UI-1 No outcome\n**Status**: Open\n'),
    'upstream-issue',
    'notice',
    'error',
  ],
  [
    'issue-unstated',
    issues('## Issue 1: No outcome\nIt cannot be tested.\n'),
    'upstream-issue',
    'notice',
    'warning',
  ],
  [
    'issue-row',
    issues('| Gap | State |\n| - | - |\n| No outcome | open |\n'),
    'upstream-issue',
    'notice',
    'error',
  ],
  ['issue-titled', issues('## UI-1 — RESOLVED — No outcome\n'), 'upstream-issue'],
  ['issue-section', issues('## Finding 1\nNo outcome.\n## Resolution\nAdded.\n'), 'upstream-issue'],
  ['issue-none', issues('# Upstream issues\n\nNone.\n'), 'upstream-issue'],
  [
    'spike-undecided',
    { ...record(''), 'spike/findings.md': 'PROMOTE, DISCARD or PIVOT?\n' },
    'no-spike-verdict',
    'notice',
    'error',
  ],
  [
    'bad-yaml',
    { 'devops/environments.yaml': 'clean:\n  keys: none: read\n' },
    'unparsable-input',
    'warning',
    'error',
  ],
];

describe('levels under recommended and strict', () => {
  let reports;
  beforeAll(() => {
    const repo = new TestRepo();
    repo.commit(Object.assign({}, ...CASES.map(([id, files]) => filesOf(id, files))));
    reports = ['recommended', 'strict'].map((preset) =>
      check(repo, '--only', 'reading', '--preset', preset),
    );
  });

  test.each(CASES.map(([id, , rule, ...levels]) => [id, rule, levels]))(
    '%s: %s',
    (id, rule, levels) => {
      const own = reports
        .flatMap((report) => findingsOf(report, `reading/${rule}`))
        .filter(({ feature }) => feature === id);
      expect(own.map(({ severity }) => severity)).toEqual(levels);
    },
  );

  test('a missing product folder is one finding for all features', () => {
    expect(findingsOf(reports[0], 'reading/no-product-docs')).toHaveLength(1);
  });
});

test('scenarios among the documents of another folder leave it open whether DESIGN ran', () => {
  const repo = new TestRepo().write({
    'docs/feature/tides/notes.md': '# Notes\n',
    'docs/plans/tides/a.feature': SCENARIO,
  });
  expect(findingsOf(check(repo), 'reading/no-design')).toMatchObject([{ severity: 'warning' }]);
});

test('a finding about a whole feature stays old as its files come and go', () => {
  const repo = new TestRepo();
  repo.commit(filesOf('tides', { 'distill/m.feature': SCENARIO }));
  const isNew = () =>
    findingsOf(check(repo, '--base', 'HEAD~1'), 'reading/no-design').map((finding) => finding.new);
  repo.commit(filesOf('tides', { 'distill/a.feature': SCENARIO.replace('High', 'Low') }));
  expect(isNew()).toEqual([false]);
  repo.git('mv', 'docs/feature/tides', 'docs/feature/waters');
  repo.commit();
  expect(isNew()).toEqual([false]);
  repo.commit(filesOf('waters', { 'distill/a.feature': null }));
  expect(isNew()).toEqual([false]);
});

test('a checklist answers for the files that were there, and for a line that is taken off it', () => {
  const repo = new TestRepo();
  repo.commit(filesOf('tides', record('+ discuss/user-stories.md\n+ design/wave-decisions.md\n')));
  repo.commit(filesOf('tides', { 'devops/wave-decisions.md': '# DEVOPS\n' }));
  const leftOut = (...flags) =>
    findingsOf(check(repo, '--only', 'reading', ...flags), 'reading/left-out');
  expect([...leftOut(), ...leftOut('--base', 'HEAD~1')]).toEqual([]);
  repo.commit(filesOf('tides', record('+ discuss/user-stories.md\n')));
  expect(leftOut('--base', 'HEAD~1')).toMatchObject([
    { related: [{ path: 'docs/feature/tides/design/wave-decisions.md' }] },
  ]);
});

test('the report shows the checklist, the verdict and the default environments', () => {
  const repo = new TestRepo().write({
    'docs/product/journeys/tides.yaml': 'name: tides\n',
    ...filesOf('tides', {
      'feature-delta.md': '## Wave: DISCUSS\n',
      'spike/findings-feed.md': '# Feed\n',
      'spike/wave-decisions.md': 'The recommendation was DISCARD.\n\n**PROMOTE**, by the owner.\n',
    }),
  });
  const { stdout } = wavegate(['check', repo.dir, '--only', 'reading', '--format', 'markdown']);
  const expected = [
    '+ docs/product/journeys/tides.yaml',
    '- docs/product/kpi-contracts.yaml (not found)',
    '+ docs/feature/tides/feature-delta.md',
    '+ docs/feature/tides/spike/findings-feed.md',
    '- walking-skeleton.feature (not found)',
    'Spike verdict: PROMOTE (docs/feature/tides/spike/wave-decisions.md:3)',
    'Default environments: clean, with-pre-commit, with-stale-config',
  ];
  expect(stdout.split('\n').map((line) => line.trim())).toEqual(expect.arrayContaining(expected));
  expect(check(repo).features[0].reading).toContainEqual({
    path: 'docs/feature/tides/design/wave-decisions.md',
    found: false,
  });
});

test("a pull request's description can hold the checklist and the reconciliation", async () => {
  const repo = new TestRepo();
  const base = repo.commit({
    ...filesOf('tides', EARLIER),
    'docs/product/architecture/brief.md': '# Brief\n',
  });
  const head = repo.commit(filesOf('tides', { 'distill/wave-decisions.md': '# DISTILL\n' }));
  const body = [
    '+ docs/feature/tides/discuss/user-stories.md',
    '+ docs/product/vision.md',
    '- docs/product/architecture/brief.md (not found)',
    'Reconciliation passed -- 0 contradictions',
  ].join('\r\n');
  const { report } = await runAction({
    dir: repo.dir,
    github: await startGitHub(),
    payload: pullRequest(base, head, { body }),
    inputs: { only: 'reading' },
  });
  const serious = report.findings.filter(({ severity }) => severity !== 'notice');
  expect(serious.map(({ rule, message }) => [rule, message])).toEqual([
    [
      'reading/false-not-found',
      expect.stringContaining("Line 3 of the pull request's description"),
    ],
    ['reading/invented-file', expect.stringContaining('docs/product/vision.md')],
    ['reading/left-out', expect.stringContaining('design/wave-decisions.md')],
  ]);
  expect(findingsOf(report, 'reading/no-checklist')).toEqual([]);
});

test.each([
  ["the product's brief", 'docs/product/architecture/brief.md'],
  ['a decision record', 'docs/adrs/adr-004-storage.md'],
])('a design that stands in %s is a design', (_, path) => {
  const repo = new TestRepo().write(filesOf('tide-charts', { 'distill/a.feature': SCENARIO }));
  const missing = () => findingsOf(check(repo, '--only', 'reading'), 'reading/no-design');
  repo.write({ [path]: '# Billing\n' });
  expect(missing()).toHaveLength(1);
  repo.write({ [path]: '# Tide charts\n' });
  expect(missing()).toEqual([]);
});

test('a delta with no wave heading is not read as DISCUSS', () => {
  const judge = (heading) =>
    check(
      new TestRepo().write(
        filesOf('tides', {
          'feature-delta.md': `## Key Decisions\n- [D1] \`max_rows\` is 50.\n${heading}`,
          'design/wave-decisions.md': '## Key Decisions\n- [D1] `max_rows` is 90.\n',
        }),
      ),
      '--only',
      'contradictions',
    ).findings;
  expect(judge('')).toEqual([]);
  expect(judge('## Wave: DESIGN\n')).toHaveLength(1);
});
