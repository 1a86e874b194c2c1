import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { report, writeFiles } from '../live/trial.js';
import { type Forge, OWNER, SERVER } from './forge.js';

const TEST = `const assert = require('node:assert');
require('node:test')('warns of frost', () => assert.equal(require('../frost')(-2), true));
`;
const frost = (limit: number): Record<string, string> => ({
  'frost.js': `module.exports = (degrees) => degrees <= ${limit};\n`,
});

/** Takes one workflow through a blocked pull request, its fix, and a push that no run saw. */
export async function tryWorkflow(
  forge: Forge,
  name: string,
  action: string,
  workflowFor: (dir: string) => string,
): Promise<void> {
  const dir = join(forge.home, name);
  const remote = `${SERVER.replace('//', `//${OWNER}:${forge.token}@`)}/${OWNER}/${name}.git`;
  const git = (...args: string[]): string =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: dir,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
  const push = (files: Record<string, string>, message: string): string => {
    writeFiles(dir, files);
    git('add', '--all');
    git('commit', '--message', message);
    git('push', remote, 'HEAD');
    return git('rev-parse', 'HEAD');
  };
  const expectRun = async (
    claim: string,
    event: string,
    commit: string,
    passes: boolean,
    says: string,
  ): Promise<void> => {
    const { passed, log } = await forge.runJob(
      dir,
      name,
      await forge.eventFor(event, commit),
      action,
    );
    report(`${name}: ${claim}`, passed === passes && log.includes(says), log);
  };
  const comments = (): Promise<{ id: number; body: string }[]> =>
    forge.api('GET', `repos/${OWNER}/${name}/issues/1/comments`);

  await forge.createRepository(name);
  writeFiles(dir, {
    ...frost(0),
    'test/frost.test.js': TEST,
    'package.json': '{ "name": "frost", "scripts": { "test": "node --test" } }',
    'package-lock.json':
      '{ "name": "frost", "lockfileVersion": 3, "packages": { "": { "name": "frost" } } }',
  });
  git('init', '--initial-branch', 'main');
  const first = push({ '.github/workflows/wavegate.yml': workflowFor(dir) }, 'Start');
  await expectRun('the first push passes', 'push', first, true, '1 GREEN');

  git('switch', '--create', 'topic');
  const slip = push(frost(-5), 'Warn later');
  await forge.api('POST', `repos/${OWNER}/${name}/pulls`, {
    base: 'main',
    head: 'topic',
    title: 'Warn later',
  });
  await expectRun(
    'a regression blocks its pull request',
    'pull_request',
    slip,
    false,
    'tests/regression',
  );
  const before = await comments();
  await expectRun(
    'its fix passes',
    'pull_request',
    push(frost(-1), 'Warn in time'),
    true,
    'wavegate: passed',
  );
  const after = await comments();
  const isKept = after.length === 1 && after[0]?.id === before[0]?.id;
  const isCurrent =
    before[0]?.body.includes('blocked') === true && after[0]?.body.includes('passed') === true;
  report(
    `${name}: one comment is kept current`,
    isKept && isCurrent,
    JSON.stringify([before, after]),
  );

  git('switch', 'main');
  push(frost(-5), 'Warn later [skip ci]');
  const next = push({ 'notes.txt': 'Frost.\n' }, 'Add notes');
  await expectRun(
    'a skipped push is judged with the next',
    'push',
    next,
    false,
    'last commit that this gate passed',
  );
  await expectRun(
    'the repaired trunk passes',
    'push',
    push(frost(0), 'Warn in time'),
    true,
    'wavegate: passed',
  );
}
