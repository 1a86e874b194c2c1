import { beforeAll, describe, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { commitStep, ROADMAP } from '../support/proof-repo.js';
import { TestRepo } from '../support/repo.js';

const roadmap = { [ROADMAP]: { steps: [{ id: '01-01' }] } };
const weakenedIn = (repo, ...flags) =>
  findingsOf(
    check(repo, '--only', 'scenarios', '--base', 'HEAD~1', ...flags),
    'scenarios/weakened',
  );

// "#" stands for words of the case's own, so that no two cases look like one moved scenario.
const scenario = (steps, { tags = '', name = 'Frost #' } = {}) =>
  `${tags}\nScenario: ${name}\n${steps.join('\n')}\n`;
const STEPS = [
  'Given a field #',
  'When frost comes',
  'Then the grower is warned',
  'And 2 fans start',
];
const PLAIN = scenario(STEPS);
const outline = (rows, header = 'low | fans') =>
  `Scenario Outline: Frost #\nWhen # falls to <low>\nThen <fans> fans start\nExamples:\n${[header, ...rows].map((row) => `| ${row} |`).join('\n')}\n`;
const ROWS = outline(['-1 | 2', '-5 | 4']);
const skeleton = (steps, tags = '@walking_skeleton') => scenario(steps, { tags });

const GHERKIN = [
  ['deleting it', PLAIN, '', /deletes .*Before: the grower is warned; 2 fans start/],
  ['commenting it out', PLAIN, PLAIN.replaceAll('\n', '\n# '), /deletes/],
  ['skipping it', PLAIN, scenario(STEPS, { tags: '@pending' }), /skips .*After: @pending/],
  [
    'dropping a Then',
    PLAIN,
    scenario(STEPS.slice(0, 3)),
    /drops a Then .*2 fans start. After: nothing/,
  ],
  ['editing a Then', PLAIN, PLAIN.replace('2 fans', '1 fans'), /2 fans start. After: 1 fans start/],
  [
    'a new name and a new Then',
    PLAIN,
    scenario(STEPS.with(3, 'And fans start'), { name: 'Cold #' }),
    /edits a Then/,
  ],
  [
    'editing while enabling',
    scenario(STEPS, { tags: '@skip' }),
    scenario(STEPS.slice(0, 3)),
    /drops a Then/,
  ],
  ['dropping a table row', `${PLAIN}| north |\n| south |\n`, `${PLAIN}| north |\n`, /edits a Then/],
  ['dropping an example', ROWS, outline(['-1 | 2']), /drops an example row .*\| -5 \| 4 \|/],
  ['editing an example', ROWS, outline(['-1 | 2', '-5 | 2']), /edits an example row/],
  ['skipping examples', ROWS, ROWS.replace('Examples', '@skip\nExamples'), /skips/],
  [
    'rewriting a skeleton',
    skeleton(STEPS),
    skeleton(STEPS.with(1, 'When a fake calls')),
    /inherited walking skeleton/,
  ],
  ['untagging a skeleton', skeleton(STEPS), PLAIN, /inherited walking skeleton/],
  ['enabling it', scenario(STEPS, { tags: '@skip' }), PLAIN, null],
  ['renaming it', PLAIN, scenario(STEPS, { name: 'Something else entirely' }), null],
  [
    'reformatting it',
    PLAIN,
    PLAIN.replace('And 2 fans', '    Then  2  fans').replace('the grower', 'The grower'),
    null,
  ],
  [
    'reordering outcomes',
    PLAIN,
    scenario([...STEPS.slice(0, 2), 'Then 2 fans start', 'But the grower is warned']),
    null,
  ],
  [
    'adding a Then and a scenario',
    PLAIN,
    `${PLAIN}And it is logged\n${scenario(STEPS, { name: 'New #', tags: '@skip' })}`,
    null,
  ],
  ['editing a Given', PLAIN, PLAIN.replace('a field', 'an orchard'), null],
  [
    'adding rows and columns',
    ROWS,
    outline(['4 | a | -5', '2 | b | -1', '9 | c | -9'], 'fans | plot | low'),
    null,
  ],
  [
    'making it an outline',
    PLAIN,
    `${PLAIN.replace('Scenario', 'Scenario Outline').replace('2 fans', '<fans> fans')}Examples:\n| fans |\n| 2 |\n| 3 |\n`,
    null,
  ],
];

const go = (first) => `func TestFrost(t *testing.T) {\n${first}\tcheck(t)\n}\n`;
const NATIVE = [
  ['a.test.ts', "it('warns', () => {});", "it.skip('warns', () => {});", true],
  ['b.test.ts', "it('warns', () => {});", "xit('warns', () => {});", true],
  [
    'c.test.ts',
    "describe('a', () => {\n  it('warns', f);\n});",
    "describe.skip('a', () => {\n  it('warns', f);\n});",
    true,
  ],
  ['d.test.js', "test('warns', () => {});", "test('warns', { skip: true }, () => {});", true],
  [
    'test_a.py',
    'def test_warns():\n  pass',
    '@pytest.mark.skip(\n  reason="later"\n)\ndef test_warns():\n  pass',
    true,
  ],
  [
    'test_b.py',
    'def test_warns():\n  pass',
    'pytestmark = pytest.mark.skip\ndef test_warns():\n  pass',
    true,
  ],
  [
    'test_c.py',
    'def test_warns():\n  pass',
    'def test_warns():\n  """Warns."""\n  pytest.skip("later")',
    true,
  ],
  ['a_test.go', go(''), go('\tt.Skip("later")\n'), true],
  ['a.rs', '#[test]\nfn warns() {}', '#[test]\n#[ignore = "later"]\nfn warns() {}', true],
  ['ATest.java', '@Test\nvoid warns() {}', '@Disabled @Test\nvoid warns() {}', true],
  [
    'ATests.cs',
    '[Test]\npublic void Warns() {}',
    '[Test, Ignore("later")]\npublic void Warns() {}',
    true,
  ],
  ['e.test.ts', "it.skip('warns', f);", "it('warns', f);\nit.skip('is new', f);", false],
  ['f.test.ts', "it('warns', f);", "// it.skip('warns', f);\nit('warns', f);", false],
  [
    'test_d.py',
    'def test_warns():\n  pass',
    '@pytest.mark.skipif(WINDOWS, reason="x")\ndef test_warns():\n  pass',
    false,
  ],
  ['b_test.go', go(''), go('\tif testing.Short() {\n\t\tt.Skip("slow")\n\t}\n'), false],
];

describe('in a change that delivers a step', () => {
  const gherkinPath = (title) => `tests/alerts/${title.replaceAll(' ', '-')}.feature`;
  const filesAt = (side) => ({
    ...Object.fromEntries(
      GHERKIN.map((row, index) => {
        const words = [...'abcdefghijkl'].map((letter) => letter + index).join(' ');
        const body = row[side].replace(/(?<= )#/g, words);
        return [gherkinPath(row[0]), `Feature: Alerts\n${body}`];
      }),
    ),
    ...Object.fromEntries(NATIVE.map((row) => [`tests/${row[0]}`, `${row[side]}\n`])),
  });
  let findings;
  const messagesAt = (path) =>
    findings.filter((each) => each.path === path).map(({ message }) => message);

  beforeAll(() => {
    const repo = new TestRepo();
    repo.commit({ ...roadmap, ...filesAt(1) });
    commitStep(repo, '01-01', filesAt(2));
    findings = weakenedIn(repo);
  });

  test.each(GHERKIN)('a scenario: %s', (title, _before, _after, message) => {
    expect(messagesAt(gherkinPath(title))).toEqual(message ? [expect.stringMatching(message)] : []);
  });

  test.each(NATIVE)('a native test in %s', (name, _before, _after, isReported) => {
    expect(messagesAt(`tests/${name}`)).toEqual(
      isReported ? [expect.stringContaining('skips')] : [],
    );
  });
});

describe('what excuses it', () => {
  const FILE = 'tests/alerts/frost.feature';
  const UPSTREAM = 'docs/feature/alerts/deliver/upstream-issues.md';
  const feature = (steps) =>
    `Feature: Alerts\n${scenario(steps, { name: 'Fans start in a frost' })}`;
  const [whole, cut] = [feature(STEPS), feature(STEPS.slice(0, 3))];
  const accepted = () => {
    const repo = new TestRepo();
    repo.commit({ ...roadmap, [FILE]: whole });
    return repo;
  };

  test.each([
    [
      'a record that names it',
      { [FILE]: cut, [UPSTREAM]: '"Fans start in a\nfrost" was wrong.' },
      0,
    ],
    ['a record that names its file', { [FILE]: cut, [UPSTREAM]: 'See frost.feature.' }, 0],
    ['a record of something else', { [FILE]: cut, [UPSTREAM]: 'The port was misnamed.' }, 1],
    [
      'a move to another file',
      { [FILE]: 'Feature: Alerts\n', 'tests/alerts/fans.feature': whole },
      0,
    ],
    [
      'a native test of its name',
      { [FILE]: null, 'tests/test_fans.py': 'def test_fans_start_in_a_frost(): pass' },
      0,
    ],
    ['a move out of the tests', { [FILE]: null, 'docs/evolution/frost.feature': whole }, 1],
  ])('%s', (_, files, expected) => {
    const repo = accepted();
    commitStep(repo, '01-01', files);
    expect(weakenedIn(repo)).toHaveLength(expected);
  });

  test('nothing for a deleted file, whose many scenarios make one finding', () => {
    const repo = accepted();
    repo.commit({
      [FILE]: whole + ['A', 'B', 'C'].map((name) => scenario(STEPS, { name })).join(''),
    });
    commitStep(repo, '01-01', { [FILE]: null });
    expect(weakenedIn(repo)).toMatchObject([
      {
        path: FILE,
        message: expect.stringContaining('deletes "Fans start in a frost", "A", "B", "C"'),
      },
    ]);
  });

  test.each([
    ['a step that exists to rework the file', {}, 0],
    ['not such a step when code changes too', { 'src/frost.py': 'FANS = 0' }, 1],
  ])('%s', (_, code, expected) => {
    const repo = accepted();
    repo.commit({ [ROADMAP]: { steps: [{ id: '01-01', files_to_modify: [FILE] }] } });
    commitStep(repo, '01-01', { [FILE]: cut, ...code });
    expect(weakenedIn(repo)).toHaveLength(expected);
  });

  test.each([
    ['a refactoring that rewords it', whole.replace('grower', 'farmer'), 0],
    ['not a refactoring that drops a Then', cut, 1],
  ])('%s', (_, text, expected) => {
    const repo = accepted();
    commitStep(repo, '01-01', { [FILE]: text }, 'refactor');
    expect(weakenedIn(repo)).toHaveLength(expected);
  });

  test('a change that delivers no step', () => {
    const repo = accepted();
    repo.commit({ [FILE]: cut }, 'test(alerts): the fans are out of scope');
    expect(weakenedIn(repo)).toEqual([]);
  });

  test('not that the same change wrote the scenario first; and strict blocks', () => {
    const repo = new TestRepo();
    repo.commit(roadmap);
    repo.commit({ [FILE]: whole }, 'test(alerts): distill');
    commitStep(repo, '01-01', { [FILE]: cut });
    expect(weakenedIn(repo, '--base', 'HEAD~2', '--preset', 'strict')).toMatchObject([
      { severity: 'error', blocking: true, feature: 'alerts', path: FILE, line: 3 },
    ]);
  });
});
