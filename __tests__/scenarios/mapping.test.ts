import { beforeAll, describe, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { roadmap } from '../support/delivery.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';

const ONE = 'Feature: Tides\n  Scenario: High water\n    Given a harbour\n';
const BROKEN = 'Some day.\n';
const ownerOf = (report, path) =>
  report.features.find(({ gherkin }) => gherkin.includes(path))?.id ?? null;
const folders = (...ids) =>
  Object.fromEntries(ids.map((id) => [`docs/feature/${id}/README.md`, '# A feature\n']));

describe('among several features', () => {
  const cases = [
    ['its own folder', 'docs/feature/tide-table/distill/high.feature', 'tide-table'],
    [
      'a Feature tag, before a folder',
      'tests/moorings/a.feature',
      'tide-table',
      `@Tide_Table\n${ONE}`,
    ],
    ['a prefixed tag', 'e2e/b.feature', 'moorings', `# Berths\n@slow @feature:moorings\n${ONE}`],
    ['the deepest folder', 'tests/moorings/Tide_Table/c.feature', 'tide-table'],
    ['a folder with a space and accents', 'tests/marée haute/d.feature', 'marée haute'],
    ['the file name', 'e2e/tide_table.feature', 'tide-table'],
    ['no generic file name', 'e2e/walking-skeleton.feature', null],
    ['no part of a name', 'tests/tide-table-v2/e.feature', null],
    ["a bug's name", 'tests/regression/moorings/bug-late-tide.feature', 'fix-late-tide'],
    ['the configuration, before all else', 'legacy/tide-table/f.feature', 'moorings'],
    ['a copy in the documents', 'e2e/neap.feature', 'moorings'],
    ['the copy itself counts no more', 'docs/feature/moorings/distill/neap.feature', null],
    ['one id in the header', 'e2e/g.feature', 'tide-table', `# Part of tide-table.\n${ONE}`],
    ['not two ids', 'e2e/h.feature', null, `# tide-table and fix-late-tide\n${ONE}`],
    ['no ordinary word', 'e2e/i.feature', null, `# About moorings\n${ONE}`],
    ['a path that one feature cites', 'e2e/cited.feature', 'moorings'],
    ['not one that two cite', 'e2e/twice.feature', null],
    ['a folder that one feature cites', 'specs/berths/j.feature', 'moorings'],
    ['not the folder of a finalized feature', 'specs/old-locks/k.feature', null],
    ['no journey sketch', 'docs/feature/moorings/discuss/journey.feature', null],
    ['no archive', 'docs/scenarios/moorings/l.feature', null],
    ['no test data', 'tests/moorings/fixtures/n.feature', null],
    ['nothing vendored', 'vendor/moorings/m.feature', null],
  ];
  let report;
  beforeAll(() => {
    const dir = writeFiles(tempFolder(), {
      ...folders('tide-table', 'moorings', 'fix-late-tide', 'walking-skeleton', 'marée haute'),
      ...Object.fromEntries(cases.map(([, path, , text = ONE]) => [path, text])),
      '.github/wavegate.yml': 'features:\n  moorings:\n    tests: [legacy]\n',
      'docs/evolution/2026-01-05-old-locks.md': '# Locks\n',
      'docs/feature/moorings/distill/notes.md':
        'See `e2e/cited.feature`, e2e/twice.feature, `specs/berths/` and specs/old-locks/.\n',
      'docs/feature/tide-table/distill/notes.md': 'See e2e/twice.feature.\n',
      'e2e/broken.feature': BROKEN,
      'docs/ux/moorings/broken.feature': BROKEN,
    });
    report = check(dir, '--only', 'scenarios');
  });

  test.each(cases)('a file is mapped by %s', (_how, path, owner) => {
    expect(ownerOf(report, path)).toBe(owner);
  });

  test('a file of no feature that does not parse is a warning, and a sketch is nothing', () => {
    expect(findingsOf(report, 'scenarios/unusable-gherkin')).toMatchObject([
      { path: 'e2e/broken.feature', line: 1, feature: null, severity: 'warning' },
    ]);
    expect(report.status).toBe(0);
  });
});

test('the only feature owns all Gherkin, in the configured folders', () => {
  const dir = writeFiles(tempFolder(), {
    '.github/wavegate.yml': 'folders:\n  features: plan/work\n  evolution: plan/done\n',
    'plan/work/tides/discuss/journey.feature': ONE,
    'plan/done/tides/high.feature': ONE,
    'features/low.feature': ONE,
  });
  expect(check(dir, '--only', 'scenarios').features).toMatchObject([
    { id: 'tides', gherkin: ['features/low.feature'], scenarios: 1 },
  ]);
});

test('a change is judged for the features and stray files that it touches, and no others', () => {
  const repo = new TestRepo();
  repo.commit({
    ...folders('tide-table', 'moorings'),
    'tests/moorings/old.feature': BROKEN,
    'e2e/old.feature': BROKEN,
  });
  repo.commit({ 'e2e/high.feature': `@tide-table\n${ONE}`, 'e2e/new.feature': BROKEN });
  const report = check(repo, '--base', 'HEAD~1', '--only', 'scenarios');
  expect(report.features.map(({ id }) => id)).toEqual(['tide-table']);
  expect(findingsOf(report, 'scenarios/unusable-gherkin')).toMatchObject([
    { path: 'e2e/new.feature', new: true },
  ]);
});

test('a file past the limits is reported by name', () => {
  const dir = writeFiles(tempFolder(), {
    'docs/feature/tides/distill/long.feature': ONE + '\n'.repeat(200_000),
    'docs/feature/tides/distill/tags.feature': '@tag\n'.repeat(2_001) + ONE,
  });
  expect(findingsOf(check(dir, '--only', 'scenarios'), 'scenarios/unusable-gherkin')).toMatchObject(
    [
      {
        path: 'docs/feature/tides/distill/long.feature',
        message: expect.stringContaining('lines'),
      },
      { path: 'docs/feature/tides/distill/tags.feature', message: expect.stringContaining('tags') },
    ],
  );
});

test('tests that are not Gherkin skip the check, and it says so', () => {
  const dir = writeFiles(tempFolder(), {
    'docs/feature/tides/distill/wave-decisions.md': 'Tests are in Rust.\n',
  });
  const report = check(dir, '--only', 'scenarios', '--preset', 'strict');
  expect(report.checks).toContainEqual({
    name: 'scenarios',
    status: 'skipped',
    reason: 'no acceptance Gherkin to judge',
  });
  expect(report.findings).toMatchObject([{ rule: 'scenarios/not-gherkin', severity: 'notice' }]);
});

test('the Gherkin that a repository had before its first feature is not given to that feature', () => {
  const repo = new TestRepo();
  repo.commit({ 'features/old.feature': ONE });
  repo.write({ 'docs/feature/tides/discuss/user-stories.md': '# Stories\n' });
  const untouched = { status: 0, features: [{ gherkin: [], next: 'design' }] };
  expect(check(repo, '--base', 'HEAD')).toMatchObject(untouched);
  repo.commit();
  expect(check(repo, '--base', 'HEAD~1')).toMatchObject(untouched);

  repo.commit({ 'features/new.feature': ONE });
  const report = check(repo, '--base', 'HEAD~1');
  expect(report.features).toMatchObject([{ gherkin: ['features/new.feature'] }]);
  expect(findingsOf(report, 'reading/no-design')).toMatchObject([{ severity: 'warning' }]);
});

test('a feature whose documents are committed after its only Gherkin still owns it', () => {
  const repo = new TestRepo();
  repo.commit({ 'features/old.feature': ONE });
  repo.commit({ 'docs/feature/tides/distill/wave-decisions.md': '# DISTILL\n' });
  expect(ownerOf(check(repo), 'features/old.feature')).toBe('tides');
});

test('a first feature that is only a roadmap takes the older Gherkin that it cites, and no other', () => {
  const repo = new TestRepo();
  repo.commit({ 'features/old.feature': BROKEN, 'features/high.feature': ONE });
  repo.commit(roadmap('fix-tides', { id: '01-01', test_file: 'features/high.feature' }));
  const report = check(repo, '--base', 'HEAD~1', '--only', 'scenarios');
  expect(report.features).toMatchObject([{ gherkin: ['features/high.feature'] }]);
  expect(findingsOf(report, 'scenarios/unusable-gherkin')).toEqual([]);
});

test('a feature that is named after older Gherkin has not begun DISTILL by that', () => {
  const repo = new TestRepo();
  repo.commit({ ...folders('moorings'), 'features/tides/old.feature': ONE });
  repo.commit({ 'docs/feature/tides/discuss/user-stories.md': '# Stories\n' });
  expect(check(repo, '--base', 'HEAD~1')).toMatchObject({
    status: 0,
    features: [{ id: 'tides', gherkin: [], next: 'design' }],
  });
  repo.commit({ 'features/tides/new.feature': ONE });
  expect(findingsOf(check(repo, '--base', 'HEAD~1'), 'reading/no-design')).toMatchObject([
    { path: 'features/tides/new.feature', severity: 'warning' },
  ]);
});

test('older Gherkin is left out during DESIGN too, and what the change adds is never older', () => {
  const repo = new TestRepo();
  repo.commit({ 'README.md': '# Tides\n' });
  repo.commit({ 'features/tides/early.feature': ONE });
  repo.commit({ 'docs/feature/tides/discuss/user-stories.md': '# Stories\n' });
  expect(findingsOf(check(repo, '--base', 'HEAD~2'), 'reading/no-design')).toMatchObject([
    { severity: 'warning' },
  ]);
  repo.commit({ 'docs/feature/tides/design/wave-decisions.md': '# DESIGN\n' });
  expect(check(repo, '--base', 'HEAD~1').features).toMatchObject([{ gherkin: [] }]);
});

test('a team with Gherkin of its own may add more in the change that starts its first feature', () => {
  const repo = new TestRepo();
  repo.commit({ 'features/old.feature': ONE });
  repo.commit({ 'features/other.feature': ONE });
  repo.commit({ 'docs/feature/tides/discuss/user-stories.md': '# Stories\n' });
  expect(check(repo, '--base', 'HEAD~2')).toMatchObject({ status: 0, features: [{ gherkin: [] }] });
});

test("a bug's test asks for no DESIGN", () => {
  const repo = new TestRepo();
  repo.commit({ 'docs/feature/tides/discuss/user-stories.md': '# Stories\n' });
  repo.commit({ 'tests/regression/charts/bug-blank-axis.feature': ONE });
  expect(findingsOf(check(repo, '--base', 'HEAD~1'), 'reading/no-design')).toEqual([]);
});
