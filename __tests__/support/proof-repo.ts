import { check } from './cli.js';
import { TestRepo } from './repo.js';

export const NODE_TEST = 'node --test --test-reporter=tap';
export const ROADMAP = 'docs/feature/alerts/deliver/roadmap.json';

/** A node:test file. `tests` maps each title to the expression that it asserts. */
export function nodeTests(imports, tests) {
  const cases = Object.entries(tests).map(([title, truth]) =>
    title.startsWith('skip ')
      ? `test.skip('${title.slice(5)}', () => assert.ok(${truth}));`
      : `test('${title}', () => assert.ok(${truth}));`,
  );
  const head = ["import assert from 'node:assert';", "import test from 'node:test';", imports];
  return `${[...head, ...cases].join('\n')}\n`;
}

export const STUB = 'export const warns = () => false;\n';
export const WORKING = 'export const warns = (degrees) => degrees <= 0;\n';

export function commitStep(repo, id, files, type = 'feat') {
  return repo.commit(files, `${type}(alerts): deliver ${id}\n\nStep-ID: ${id}`);
}

/** A repository whose last commit delivers step 01-01, with an honest test unless `step` says otherwise. */
export function oneStepRepo({
  base = {},
  step = {},
  module = '../src/frost.mjs',
  under = '',
} = {}) {
  const placed = (files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [under + path, text]));
  const repo = new TestRepo();
  repo.commit(
    placed({
      '.gitignore': 'node_modules\ndist\n.env\n',
      [ROADMAP]: { steps: [{ id: '01-01', scenario_name: 'warns of frost' }] },
      'src/frost.mjs': STUB,
      ...base,
    }),
  );
  const test = nodeTests(`import { warns } from '${module}';`, { 'warns of frost': 'warns(-2)' });
  commitStep(
    repo,
    '01-01',
    placed({ 'src/frost.mjs': WORKING, 'test/frost.test.mjs': test, ...step }),
  );
  return repo;
}

/** A later flag overrides the base or the test command given here. */
export function prove(target, ...flags) {
  const usual = ['--only', 'tests', '--base', 'HEAD~1', '--test-command', NODE_TEST];
  return check(target, '--prove-red', ...usual, ...flags);
}

export function stepResults({ proof }) {
  return Object.fromEntries(proof.steps.map(({ step, result }) => [step, result]));
}
