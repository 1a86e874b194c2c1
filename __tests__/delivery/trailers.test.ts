import { describe, expect, test } from '@jest/globals';
import { findingsOf, wavegate } from '../support/cli.js';
import {
  checkDelivery,
  cycle,
  event,
  expectedLevels,
  levelsOf,
  log,
  roadmap,
  stepMessage,
} from '../support/delivery.js';
import { tempFolder, TestRepo } from '../support/repo.js';

const MISSING = 'steps/missing-commit';
const THREE = ['01-01', '01-02', '01-03'];
const done = (id, steps = ['01-01'], time = undefined) => ({
  ...roadmap(id, ...steps),
  ...log(id, ...steps.map((step) => cycle(step, time))),
});

const codeOf = (name) => ({ [`src/${name}.py`]: `${name} = 1\n` });

test('trailers count in any case, place, list or range', () => {
  const rows = [
    [
      'lines',
      'step-id: 01-01\nSTEP-ID:01-02\n\n* Step-Id: 01-03\n\nCo-Authored-By: A <a@example.com>',
    ],
    ['commas', 'Step-ID: 01-01, 01-02 and 01-03 (all of it)'],
    ['spaces', 'All done. Step-ID: 01-01 01-02 01-03'],
    ['dots', 'Step-ID: 01-01..01-03'],
    ['short', 'Step-IDs: 01-01..03'],
    ['words', '**Step-ID:** 01-01 through 01-03'],
    ['dash', 'Step-ID: 01-01\u201301-03'],
    ['escaped', String.raw`All done.\n\nStep-ID: 01-01..03`],
    ['gap', 'Step-ID: 01-01, 01-03', 'warning'],
    ['prefix', 'Step-ID: 01-01, 01-02, 01-030', 'warning'],
    ['prose', 'Step-ID: 01-01, 01-02 prepares 01-03', 'warning'],
  ];
  const repo = new TestRepo();
  const base = repo.commit();
  for (const [id, body] of rows)
    repo.commit({ ...done(id, THREE), ...codeOf(id) }, `feat(${id}): work\n\n${body}`);
  expect(levelsOf(checkDelivery(repo, '--base', base), MISSING)).toEqual(expectedLevels(rows));
});

describe('a step that two features have', () => {
  const plans = { ...roadmap('alerts', '01-01'), ...roadmap('billing', '01-01') };
  const BARE = 'feat: work\n\nStep-ID: 01-01';

  test.each([
    ['its Task-Id', `${BARE}\nTask-Id: billing`, {}, '09:10:11'],
    ['its scope', stepMessage('billing'), {}, '09:10:11'],
    ['the log that it appends to', BARE, done('billing'), '09:10:11'],
    ['the time of the events', BARE, {}, '11:58:11'],
  ])('goes to one of them by %s', (_, message, files, time) => {
    const repo = new TestRepo();
    const base = repo.commit(plans);
    repo.commit({ ...files, ...codeOf('bill') }, message);
    repo.commit({ ...done('alerts'), ...done('billing', ['01-01'], time) });
    expect(levelsOf(checkDelivery(repo, '--base', base), MISSING)).toEqual({ alerts: 'error' });
  });

  test('counts for both when no clue decides, and the report says so', () => {
    const repo = new TestRepo();
    const base = repo.commit(plans);
    const commit = repo.commit(codeOf('work'), BARE);
    repo.commit({ ...done('alerts'), ...done('billing') });
    expect(checkDelivery(repo, '--base', base)).toMatchObject({
      status: 0,
      findings: [{ rule: 'steps/unattributed', severity: 'notice', commit }],
    });
  });

  test('counts for both when it was logged in the wrong folder first', () => {
    const repo = new TestRepo();
    repo.commit(plans);
    repo.commit({ ...done('billing', ['01-01'], '12:01:41'), ...codeOf('work') }, BARE);
    repo.commit(done('alerts', ['01-01'], '12:02:53'));
    expect(checkDelivery(repo, '--base', 'HEAD~1').status).toBe(0);
  });

  test("is not lost to a sibling's scope when the commit logs it", () => {
    const repo = new TestRepo();
    repo.commit(plans);
    repo.commit({ ...done('alerts'), ...codeOf('work') }, stepMessage('billing'));
    expect(checkDelivery(repo, '--base', 'HEAD~1').status).toBe(0);
  });
});

describe('a logged commit', () => {
  const step = (id, ...names) => ({ id, files_to_modify: names.map((name) => `src/${name}.py`) });
  const plan = roadmap('alerts', step('01-01', 'warn'), step('01-02', 'warn', 'mute'));
  const both = (data = 'PASS') =>
    log('alerts', cycle('01-01'), event('01-02', 'GREEN', data), event('01-02', 'COMMIT'));
  const begun = () => {
    const repo = new TestRepo();
    repo.commit({ ...plan, 'src/mute.py': '# To be built.\n' });
    repo.commit(codeOf('warn'), stepMessage('alerts'));
    return repo;
  };
  const missingIn = (repo, ...flags) =>
    findingsOf(checkDelivery(repo, '--base', 'HEAD~1', ...flags), MISSING);

  test.each([
    ['its subject', codeOf('other'), 'feat(alerts): mute - step 01-02'],
    ['a range in its subject', codeOf('other'), 'feat: steps 01-01 through 01-03'],
    ["the log's citation", codeOf('other'), 'feat: mute'],
    ['its files', codeOf('mute'), 'feat: mute'],
    ["its files, in another step's commit", codeOf('mute'), stepMessage('alerts')],
  ])('with no trailer is found by %s, and named', (evidence, files, message) => {
    const repo = begun();
    const commit = repo.commit(files, message);
    repo.commit(both(evidence.includes('citation') ? `PASS in ${commit.slice(0, 9)}` : 'PASS'));
    const named = expect.stringContaining(`step 01-02 is in commit ${commit.slice(0, 8)}`);
    expect(missingIn(repo)).toMatchObject([{ severity: 'warning', message: named }]);
  });

  test('with no trailer blocks under strict or by one line, until an empty commit supplies it', () => {
    const repo = begun();
    repo.commit({ ...both(), ...codeOf('mute') }, 'feat: mute');
    expect(missingIn(repo, '--preset', 'strict')).toMatchObject([{ blocking: true }]);
    repo.write({ '.github/wavegate.yml': 'rules: { steps/missing-commit: error }\n' });
    expect(missingIn(repo)).toMatchObject([{ blocking: true }]);
    repo.commit({}, stepMessage('alerts', '01-02'));
    expect(missingIn(repo, '--base', 'HEAD~2')).toEqual([]);
  });

  test("with no work blocks, whatever an empty commit or another feature's says", () => {
    const repo = begun();
    repo.commit(
      { ...roadmap('billing', step('01-02', 'bill')), ...codeOf('bill') },
      'feat: bills\n\nStep-ID: 01-02',
    );
    const base = repo.commit(log('billing', event('01-02', 'COMMIT')));
    repo.commit(both());
    expect(missingIn(repo)).toMatchObject([{ blocking: true, feature: 'alerts' }]);
    repo.commit({}, stepMessage('alerts', '01-02'));
    expect(missingIn(repo, '--base', base)).toMatchObject([{ blocking: true, feature: 'alerts' }]);
  });

  test('may only confirm what an earlier step built in the same files', () => {
    const repo = begun();
    repo.commit(both(), stepMessage('alerts', '01-02'));
    expect(missingIn(repo)).toEqual([]);
  });

  test.each([
    ['its file is finished', codeOf('mute'), 'warning'],
    ['its file is absent', {}, 'error'],
  ])('whose own commit changes no code, where %s', (_, files, severity) => {
    const repo = new TestRepo();
    repo.commit({ ...roadmap('alerts', step('01-01', 'mute')), ...files });
    repo.commit(log('alerts', cycle('01-01')), stepMessage('alerts'));
    expect(missingIn(repo)).toMatchObject([{ severity }]);
  });

  test('is never missed for certain in a shallow clone', () => {
    const repo = new TestRepo();
    repo.commit({}, stepMessage('alerts'));
    repo.commit(done('alerts'));
    const clone = tempFolder();
    repo.git('clone', '-q', '--depth=1', `file://${repo.dir}`, clone);
    expect(levelsOf(checkDelivery(clone), MISSING)).toEqual({ alerts: 'notice' });
  });

  test('that a squash lost is a warning once pushed, even under strict, and also when the log comes later', () => {
    const repo = new TestRepo();
    repo.commit(roadmap('billing', { id: '01-01', files_to_modify: ['src/bill.py'] }));
    repo.commit({ ...done('alerts'), 'src/bill.py': '\n' }, 'feat: alerts and bills (#12)');
    const levels = (...flags) =>
      levelsOf(checkDelivery(repo, '--preset', 'strict', ...flags), MISSING);
    expect(levels('--base', 'HEAD~1')).toEqual({ alerts: 'error' });
    expect(levels('--base', 'HEAD~1', '--pushed')).toEqual({ alerts: 'warning' });
    repo.commit(log('billing', cycle('01-01')));
    expect(levels('--base', 'HEAD~1')).toEqual({ billing: 'warning' });
    expect(levels()).toEqual({ alerts: 'warning', billing: 'warning' });
  });
});

test('an unknown step lists the valid ids; a label or a dropped step is no fault', () => {
  const repo = new TestRepo();
  const base = repo.commit(roadmap('alerts', ...THREE));
  for (const id of ['01-03', '09-09', 'review-fix']) repo.commit({}, stepMessage('alerts', id));
  repo.commit(roadmap('alerts', '01-01', '01-02'));
  for (const flags of [['--base', base], []]) {
    expect(findingsOf(checkDelivery(repo, ...flags), 'steps/unknown-step')).toMatchObject([
      { severity: 'notice', message: expect.stringMatching(/09-09.*has 01-01, 01-02\./) },
      { severity: 'notice', message: expect.stringContaining('review-fix') },
    ]);
  }
});

test('only code in an open delivery needs a trailer, and no merge, revert or bot does', () => {
  const repo = new TestRepo();
  const base = repo.commit();
  let edits = 0;
  const code = (message) => repo.commit({ 'src/a.py': `${edits++}\n` }, message);
  code('feat(alerts): before the plan');
  repo.commit(roadmap('alerts', '01-01'));
  const expected = { [code('feat(alerts): work')]: 'warning', [code('fix: typo')]: 'notice' };
  repo.commit({ 'tests/test_a.py': '\n' }, 'feat(alerts): a test alone');
  code('Revert "fix: typo"');
  code('feat(alerts): bump');
  repo.git('commit', '-q', '--amend', '--no-edit', '--author=helper[bot] <bot@example.com>');
  repo.git('checkout', '-q', '-b', 'side');
  code(stepMessage('alerts'));
  repo.git('checkout', '-q', 'main');
  repo.git('merge', '-q', '--no-ff', '-m', 'feat(alerts): merge', 'side');
  repo.commit(done('alerts'));
  code('feat(alerts): after the last step');
  const report = checkDelivery(repo, '--base', base);
  expect(levelsOf(report, 'steps/missing-trailer', ({ commit }) => commit)).toEqual(expected);
});

test("the report's table gives each step's phases, commit and state", () => {
  const repo = new TestRepo();
  repo.commit(roadmap('alerts', ...THREE, '01-04'));
  const events = [cycle('01-01'), event('01-03', 'GREEN', 'FAIL')];
  const commit = repo.commit(log('alerts', ...events), stepMessage('alerts', '01-01, 01-02'));
  const flags = ['--base', 'HEAD~1', '--only', 'steps', '--format', 'json'];
  const { sections } = JSON.parse(wavegate(['check', repo.dir, ...flags]).stdout);
  expect(sections.find(({ title }) => title === 'Steps of alerts').table.rows).toEqual([
    ['01-01', '', 'PREPARE, RED_ACCEPTANCE, RED_UNIT, GREEN, COMMIT', commit.slice(0, 8), 'done'],
    ['01-02', '', '', commit.slice(0, 8), 'committed, log open'],
    ['01-03', '', 'GREEN (failed)', '', 'begun'],
    ['01-04', '', '', '', 'not logged'],
  ]);
});
