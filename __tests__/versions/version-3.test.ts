import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { check, wavegate } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';
import { CODE, code, ratchet, REFUND, said, SHIP, shop, suite, TAX } from '../support/shop.js';

const DELIVER = 'docs/feature/refunds/deliver';
const LOG = `${DELIVER}/execution-log.json`;
const ROADMAP = {
  [`${DELIVER}/roadmap.json`]: { steps: [{ id: '01-01', files_to_modify: [CODE] }] },
};
const BUILT = { [CODE]: code({ refund: '(price) => price' }) };
const MESSAGE = 'feat(refunds): pay back\n\nStep-Id: 01-01\nTask-Id: refunds';

const logOf = (...phases) => ({
  [LOG]: {
    events: phases.map(([p, d = 'PASS'], index) => ({
      sid: '01-01',
      p,
      s: 'EXECUTED',
      d,
      t: `2026-03-02T12:01:1${index}Z`,
    })),
  },
});
const featureOf = (repo) =>
  JSON.parse(wavegate(['status', repo.dir, '--format', 'json']).stdout).features[0];

test('the brief orders three phases, and both trailers as the verifier spells them', () => {
  const { stdout } = wavegate(['step', 'refunds', '01-01'], { cwd: shop(ROADMAP).dir });
  expect(stdout.match(/^\d\. [A-Z_]+/gm)).toEqual(['1. RED', '2. GREEN', '3. COMMIT']);
  expect(stdout).toMatch(/Step-Id: 01-01\n +Task-Id: refunds/);
});

test('RED and GREEN close a step under lean rigor, or once it is committed', () => {
  const logged = { ...ROADMAP, ...logOf(['RED'], ['GREEN']) };
  const lean = shop({ ...logged, '.nwave/des-config.json': { rigor: { profile: 'lean' } } });
  expect(featureOf(lean).steps.done).toBe(1);
  const repo = shop(logged);
  expect(featureOf(repo).steps.done).toBe(0);
  repo.commit(BUILT, MESSAGE);
  expect(featureOf(repo).steps.done).toBe(1);
});

test('a COMMIT whose data says SKIP needs no commit', () => {
  const repo = shop(ROADMAP);
  repo.commit(logOf(['RED'], ['GREEN'], ['COMMIT', 'SKIP: nothing changed']));
  expect(check(repo, '--base', 'HEAD~1')).toMatchObject({
    verdict: 'pass',
    features: [{ steps: { done: 1 } }],
  });
});

test('a squash merge with no roadmap does not block', () => {
  const repo = shop();
  repo.commit({ ...BUILT, ...logOf(['RED'], ['GREEN'], ['COMMIT']) }, 'Pay refunds (#4)');
  expect(check(repo, '--base', 'HEAD~1', '--pushed').verdict).toBe('pass');
});

test('a log without phases counts its steps', () => {
  const repo = shop({
    [LOG]: {
      steps: [
        { id: '01-01', status: 'done' },
        { id: '01-02', status: 'pending' },
      ],
    },
  });
  expect(check(repo).checks.find(({ name }) => name === 'steps').figure).toContain(
    '1 of 2 steps done',
  );
});

test('a roadmap outside deliver/ shows DELIVER', () => {
  const repo = shop({ 'docs/feature/refunds/roadmap.json': { steps: [{ id: '01-01' }] } });
  expect(featureOf(repo).next).toBe('deliver');
});

test('under atdd_pure, a Slice-Id claims that the scenarios of its tag pass', () => {
  const planned = {
    '.nwave/config.yaml': 'workflow:\n  mode: atdd_pure\n',
    'docs/feature/refunds/feature-delta.md': '## Wave: DISTILL\n',
    'test/refunds/pay.feature':
      'Feature: Refunds\n  @slice-01\n  Scenario: pays money back\n    Then it is paid\n',
    ...suite(TAX, SHIP, REFUND),
  };
  const message = 'feat: pay back\n\nSlice-Id: slice-01';
  const [honest, hollow] = [shop(planned), shop(planned)];
  expect(featureOf(honest)).toMatchObject({
    steps: { done: 0, total: 1 },
    action: { text: 'DELIVER: slice-01' },
  });
  honest.commit(BUILT, message);
  hollow.commit({ [CODE]: code({ refund: '() => 1' }) }, message);
  expect(said(ratchet(honest, '--only', 'steps'))).toEqual([]);
  expect(featureOf(honest).steps).toEqual({ done: 1, total: 1 });
  expect(said(ratchet(hollow))).toEqual(['error tests/step-not-green']);
});

test.each([
  [
    { 'docs/features/refunds/discuss/user-stories.md': '# Stories\n' },
    'folders: { features: docs/features }',
  ],
  [{ '.nwave/des-config.json': {} }, 'folders.features'],
])('with signs of the method but no feature, the note names the setting', (files, setting) => {
  const { note } = check(new TestRepo().write(files));
  expect(note).toContain('under docs/feature/');
  expect(note).toContain(setting);
});

const hasFlock = spawnSync('flock', ['--version']).status === 0;
(hasFlock ? test : test.skip)(
  "the log loses nothing to a writer that holds nWave's lock",
  async () => {
    const repo = shop({ ...ROADMAP, ...logOf() });
    const file = join(repo.dir, LOG);
    const theirs = JSON.stringify(logOf(['RED'])[LOG]);
    // As nWave's tool does, it opens the file, locks it, and then rewrites it in place.
    const holder = spawn('sh', [
      '-c',
      'exec 3<>"$0"; flock 3; echo locked; sleep 1; printf %s "$1" >&3',
      file,
      theirs,
    ]);
    await new Promise((resolve) => holder.stdout.once('data', resolve));
    const phase = [
      '--step-id',
      '01-01',
      '--phase',
      'GREEN',
      '--status',
      'EXECUTED',
      '--data',
      'PASS',
    ];
    // The folder is named from the top of the repository, wherever the command runs.
    expect(
      wavegate(['log', '--project-dir', DELIVER, ...phase], { cwd: join(repo.dir, 'src') }).status,
    ).toBe(0);
    expect(JSON.parse(readFileSync(file, 'utf8')).events.map(({ p }) => p)).toEqual([
      'RED',
      'GREEN',
    ]);
  },
);
