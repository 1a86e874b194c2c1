import { beforeAll, describe, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';

const BRIEF = 'docs/product/architecture/brief.md';
const DOCS = 'docs/feature/tides';
const RECORD = `${DOCS}/distill/wave-decisions.md`;
const FALSE = 'reading/false-not-found';
const INVENTED = 'reading/invented-file';
const titled = (lines) => `## Reading checklist\n\n${lines}\n`;
const claimFindings = (report) => [...findingsOf(report, FALSE), ...findingsOf(report, INVENTED)];

describe('a line that the change adds', () => {
  const table = (row) => `| File | Status |\n| --- | --- |\n${row}`;
  const wrong = [
    ['classic', `- ${BRIEF} (not found)`, FALSE],
    ['after a bullet', `- - ${BRIEF} (not found — defaults apply)`, FALSE],
    ['in a code span', `- \`- ${BRIEF}\` (not found)`, FALSE],
    ['with its remark in the span', `- \`- ${BRIEF} (not found)\``, FALSE],
    ['in a fence', `\`\`\`\n- ${BRIEF} (not found)\n\`\`\``, FALSE],
    ['with a crossed circle', `- ⊘ \`${BRIEF}\` — **does not exist**`, FALSE],
    ['second of two', `- ⊘ \`docs/vision.md\`, \`${BRIEF}\` (not present)`, FALSE],
    ['a mark after the path', table(`| \`${BRIEF}\` | - not found |`), FALSE],
    ['a mark before the path', table(`| ⊘ | \`${BRIEF}\` — absent |`), FALSE],
    ['a folder', '- ⊘ `docs/product/architecture/` (not found)', FALSE],
    ['from the feature folder', '- design/wave-decisions.md (not found)', FALSE],
    ['from the document', '- ⊘ `../design/` — no DESIGN wave ran', FALSE],
    ['by its bare name', '- brief.md (not found)', FALSE],
    ['a plus', '+ docs/product/vision.md', INVENTED],
    ['a tick with a comment', '- ✓ `src/ghost.ts:12-40` — the tide table', INVENTED],
    ['a checked box', '- [x] `discuss/personas.md`', INVENTED],
    ['a number', '1. `../design/ports.md` - the ports', INVENTED],
    ['a link', '- ✓ [the ports](../design/ports.md)', INVENTED],
    ['a row', table('| `docs/product/jobs.yaml` | Read |'), INVENTED],
  ];
  const right = [
    ['read from the top', `+ ${BRIEF}`],
    ['read from the feature folder', '+ design/wave-decisions.md'],
    ['read by the tail of its path', '- ✓ `tide/table.ts`'],
    ['a file that the change deletes', '- [x] `src/old.ts:1-9`'],
    ['a file that the change adds', '+ docs/product/personas.md'],
    ['missing until this change', '- docs/product/personas.md (not found)'],
    [
      'two that are ticked as missing',
      '- [x] `discuss/a.md` and `discuss/b.md` are both not present',
    ],
    ['two of which neither exists', '- ✓ `discuss/a.md`, `discuss/b.md`: checked, neither exists'],
    ['an ignored file', '+ docs/private/notes.md'],
    ["a tool's local file", '+ .nwave/des-config.json'],
    ['outside the repository', '+ ~/.claude/skills/design.md'],
    ['a range', '- ✓ `slices/slice-01..05-*.md`'],
    ['braces', '- ✓ `src/tide/{table,chart}.{ts,css}`'],
    ['a record by its number', '- ✓ `docs/adrs/adr-007.md`'],
    ['skipped, not absent', `- ⊘ \`${BRIEF}\` — not read in full`],
    ['no part for this feature', `- ${BRIEF} (not found for this feature)`],
    ['a missing section', `- \`${BRIEF}\` — missing a section on tides`],
    [
      'no journey of its own',
      '- docs/product/journeys/ (not found)\n- docs/product/journeys/*.yaml (not found)',
    ],
    ["a wave's folder, named like one at the top", '- ⊘ `spike/` (not found)'],
    [
      'a column of gaps',
      `| File | + (used) | − (gap) |\n| - | - | - |\n| \`${BRIEF}\` | ports | − not found: limits |`,
    ],
    ['an unchecked box', '- [ ] `src/ghost.ts`'],
    ['a comment', '<!--\n+ src/ghost.ts\n-->'],
    ['a list of work', '## Tasks\n\n- [x] `src/ghost.ts`\n- ✓ `docs/ghost.md`'],
  ];
  const cases = [...wrong, ...right];
  const idOf = (name) => `case-${cases.findIndex((entry) => entry[0] === name)}`;
  const inEach = (path, textOf) =>
    Object.fromEntries(
      cases.map(([name, text]) => [`docs/feature/${idOf(name)}/${path}`, textOf(text)]),
    );
  const reports = {};

  beforeAll(() => {
    const repo = new TestRepo();
    repo.commit({
      [BRIEF]: '# Architecture\n',
      '.gitignore': '/docs/private/\n',
      'docs/product/journeys/harbour.yaml': 'name: harbour\n',
      'docs/adrs/adr-007-storage.md': '# Storage\n',
      'spike/probe.py': '',
      'src/tide/table.ts': '',
      'src/old.ts': 'old\n',
      ...inEach('design/wave-decisions.md', () => '# DESIGN\n'),
    });
    repo.commit({
      'src/old.ts': null,
      'docs/product/personas.md': '# Personas\n',
      ...inEach('distill/wave-decisions.md', titled),
    });
    reports.change = check(repo, '--only', 'reading', '--base', 'HEAD~1');
    reports.audit = check(repo, '--only', 'reading');
  });

  describe.each(['change', 'audit'])('in the %s', (mode) => {
    const seen = (name) =>
      claimFindings(reports[mode])
        .filter(({ feature }) => feature === idOf(name))
        .map(({ rule, blocking }) => [rule, blocking]);

    test.each(wrong)('blocks: %s', (name, _text, rule) => {
      expect(seen(name)).toEqual([[rule, true]]);
    });

    test.each(right)('passes: %s', (name) => {
      expect(seen(name)).toEqual([]);
    });
  });
});

describe('the tree when the line was written', () => {
  const absent = { [RECORD]: titled(`- ${BRIEF} (not found)\n+ src/old.ts`) };

  test('decides an audit, after the files and the document have moved', () => {
    const repo = new TestRepo();
    repo.commit({ 'src/old.ts': 'old\n' });
    repo.commit(absent);
    repo.commit({ [BRIEF]: '# Architecture\n', 'src/old.ts': null });
    repo.commit();
    repo.git('mv', DOCS, 'docs/feature/marées hautes');
    repo.commit();
    expect(claimFindings(check(repo))).toEqual([]);
    expect(claimFindings(check(repo, '--base', 'HEAD~1'))).toEqual([]);
  });

  test('is cited, and a later edit is not blocked by an old line', () => {
    const repo = new TestRepo();
    repo.commit({ 'src/old.ts': 'old\n', [BRIEF]: '# Architecture\n' });
    const written = repo.commit({ [RECORD]: absent[RECORD].replaceAll('\n', '\r\n') });
    repo.commit({ [RECORD]: `# DISTILL\n\n${absent[RECORD]}` });
    expect(claimFindings(check(repo))).toMatchObject([
      {
        path: RECORD,
        line: 5,
        message: expect.stringContaining(written.slice(0, 8)),
        related: [{ path: BRIEF }],
      },
    ]);
    expect(claimFindings(check(repo, '--base', 'HEAD~1'))).toEqual([]);
  });

  test('is not the base, when the branch has merged a newer one', () => {
    const repo = new TestRepo();
    repo.commit({ 'src/old.ts': 'old\n' });
    repo.git('checkout', '-q', '-b', 'topic');
    repo.commit(absent);
    repo.git('checkout', '-q', 'main');
    repo.commit({ [BRIEF]: '# Architecture\n' });
    repo.git('checkout', '-q', 'topic');
    repo.git('merge', '-q', '--no-edit', 'main');
    expect(claimFindings(check(repo, '--base', 'main'))).toEqual([]);
  });

  test('is that of its last writing, when the document was deleted in between', () => {
    const brief = { [BRIEF]: '# Architecture\n' };
    const findingsAfter = (...commits) => {
      const repo = new TestRepo();
      for (const files of [{ 'src/old.ts': 'old\n' }, ...commits]) repo.commit(files);
      return claimFindings(check(repo));
    };
    const gone = { [RECORD]: null, [BRIEF]: null };
    expect(findingsAfter(brief, absent, gone, absent, brief)).toEqual([]);
    expect(findingsAfter(absent, { [RECORD]: null }, brief, absent)).toMatchObject([
      { rule: FALSE },
    ]);
  });

  test('is found on a short branch that is merged into a long history', () => {
    const repo = new TestRepo();
    repo.commit({ 'src/old.ts': 'old\n' });
    repo.git('checkout', '-q', '-b', 'topic');
    repo.commit(absent);
    repo.git('checkout', '-q', 'main');
    repo.commitNothing(730);
    repo.commit({ [BRIEF]: '# Architecture\n' });
    repo.git('merge', '-q', '--no-edit', 'topic');
    expect(claimFindings(check(repo))).toEqual([]);
  });

  test('is the last commit, for a line that is not committed', () => {
    const repo = new TestRepo();
    repo.commit({ 'src/old.ts': 'old\n' });
    repo.write({ ...absent, [BRIEF]: '# Architecture\n' });
    expect(claimFindings(check(repo))).toEqual([]);
    repo.commit({ [RECORD]: null });
    expect(claimFindings(check(repo.write(absent)))).toMatchObject([
      { rule: FALSE, blocking: true },
    ]);
  });

  test('is unknown without history, so nothing blocks', () => {
    const repo = new TestRepo().write({ ...absent, [BRIEF]: '# Architecture\n', '.git': null });
    expect(claimFindings(check(repo)).map(({ severity }) => severity)).toEqual([
      'notice',
      'notice',
    ]);
  });
});
