import { expect, test } from '@jest/globals';
import { alertsRepo, design, grpcDesign } from './support/alerts-feature.js';
import { wavegate } from './support/cli.js';
import { tempFolder } from './support/repo.js';

const repo = alertsRepo('design');
repo.git('checkout', '-q', '-b', 'topic');
repo.commit({ 'NOTES.md': 'A start.\n' });
repo.commit(grpcDesign);
repo.git('checkout', '-q', 'main');
repo.git('merge', '-q', '--no-ff', '-m', 'Merge the new design', 'topic');
const merge = repo.git('rev-parse', 'HEAD');
repo.commit({ 'NOTES.md': 'Unrelated.\n' });
repo.commit(design);

test('judges each first-parent commit against its parent, and sums up by rule', () => {
  const { status, stdout } = wavegate(['replay', repo.dir, '--format', 'json']);
  const { changes, rules } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(changes.map(({ verdict }) => verdict)).toEqual(['pass', 'pass', 'fail', 'pass', 'pass']);
  expect(changes[2].commit).toBe(merge);
  expect(rules[0]).toEqual({
    rule: 'contradictions/choice',
    blocked: 1,
    errors: 1,
    warnings: 0,
    notices: 0,
  });
});

test('the text names each blocked commit', () => {
  const { stdout } = wavegate(['replay', repo.dir, '--last', '3']);
  expect(stdout).toContain('Replayed 3 changes: 2 passed, 1 blocked.');
  expect(stdout).toContain(`${merge.slice(0, 8)} Merge the new design`);
});

test('a commit on which the gate cannot run is named, and the rest are still judged', () => {
  const broken = alertsRepo('design');
  broken.commit({ '.github/wavegate.yml': 'presett: strict' });
  broken.commit({ '.github/wavegate.yml': null });
  const { status, stdout } = wavegate(['replay', broken.dir]);
  expect(status).toBe(2);
  expect(stdout).toMatch(/3 passed, 0 blocked, 1 could not run[^]*unknown key "presett"/);
});

test('a plain folder is refused', () => {
  expect(wavegate(['replay', tempFolder()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a git repository'),
  });
});
