import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { pullRequest, runAction } from './support/action.js';
import { alertsRepo, design, DOCS, grpcDesign } from './support/alerts-feature.js';
import { startGitHub } from './support/github-stand-in.js';

test('a pull request is blocked, annotated and commented on, and the same comment turns to a pass', async () => {
  const github = await startGitHub();
  const repo = alertsRepo('design');
  const base = repo.git('rev-parse', 'HEAD');

  const blocked = await runAction({
    dir: repo.dir,
    github,
    payload: pullRequest(base, repo.commit(grpcDesign)),
  });
  expect(blocked.status).toBe(1);
  expect(blocked.log).toContain(
    `::error title=contradictions/choice,file=${DOCS}/design/wave-decisions.md,line=5`,
  );
  expect(blocked.summary).toContain('blocked by 1 finding');
  expect(blocked.outputs).toMatchObject({
    verdict: 'fail',
    errors: '1',
    contradictions: '1',
    scaffolds: '0',
  });
  expect(JSON.parse(readFileSync(blocked.outputs['report-file'], 'utf8')).base).toBe(base);
  expect(github.comments).toMatchObject([
    { body: expect.stringContaining('blocked by 1 finding') },
  ]);

  const fixed = await runAction({
    dir: repo.dir,
    github,
    payload: pullRequest(base, repo.commit(design)),
  });
  expect(fixed).toMatchObject({ status: 0, outputs: { verdict: 'pass' } });
  expect(github.comments).toMatchObject([{ body: expect.stringContaining('wavegate: passed') }]);
});
