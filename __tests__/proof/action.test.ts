import { expect, test } from '@jest/globals';
import { pullRequest, runAction } from '../support/action.js';
import { startGitHub } from '../support/github-stand-in.js';
import { NODE_TEST, oneStepRepo, stepResults } from '../support/proof-repo.js';

test("the Action proves a step in a pull request's merge commit", async () => {
  const repo = oneStepRepo();
  const head = repo.git('rev-parse', 'HEAD');
  repo.git('checkout', '-q', '--detach', 'HEAD~1');
  const base = repo.commit({ 'src/other.mjs': 'export const other = 1;\n' });
  repo.git('merge', '-q', '--no-ff', '-m', 'Merge', head);
  const { report, summary } = await runAction({
    dir: repo.dir,
    github: await startGitHub(),
    payload: pullRequest(base, head),
    inputs: {
      only: 'tests',
      'prove-red': 'true',
      'test-command': `cd "$GITHUB_WORKSPACE" && ${NODE_TEST}`,
    },
  });
  expect(stepResults(report)).toEqual({ '01-01': 'proved' });
  expect(summary).toContain('Proof of RED');
});
