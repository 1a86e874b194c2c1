import { expect, test } from '@jest/globals';
import MarkdownIt from 'markdown-it';
import { commandsIn, fault, passingRepo, pullRequest, runAction } from '../support/action.js';
import { junitReport } from '../support/alerts-feature.js';
import { wavegate } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';

async function judge(files, inputs = {}, message = undefined) {
  const repo = passingRepo();
  const base = repo.git('rev-parse', 'HEAD');
  repo.git('switch', '-qc', 'topic');
  const github = await startGitHub();
  const payload = pullRequest(base, repo.commit(files, message));
  const result = await runAction({ dir: repo.dir, github, payload, inputs });
  return { ...result, repo, comment: github.comments[0].body };
}

test('1,500 findings are cut to fit, and each place says how many it left out', async () => {
  const names = Array.from({ length: 1500 }, (_, index) => `${'é'.repeat(100)}-${index}`);
  const { status, log, comment, summary, report } = await judge(
    Object.assign(
      { 'r.xml': junitReport('ImportError: none') },
      ...names.map((name) => fault(name)),
    ),
    { 'test-report': 'r.xml', only: 'tests' },
  );
  expect(status).toBe(1);
  expect(report.findings.filter(({ blocking }) => blocking)).toHaveLength(1501);

  for (const [text, limit] of [
    [comment, 65_536],
    [summary, 1024 ** 2],
  ]) {
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(limit);
    expect(Buffer.byteLength(text)).toBeGreaterThan(limit * 0.9);
    const left = Number(/Left out .* \((\d+) blocking\)/.exec(text)[1]);
    expect(text.match(/#L3\)$/gm).length + left).toBe(1500);
    expect(text.split('<details>').length).toBe(text.split('</details>').length);
    expect(text).toContain('tests/broken');
  }
  const errors = commandsIn(log).filter((line) => line.startsWith('::error'));
  expect(errors).toHaveLength(10);
  expect(errors.at(-1)).toBe('::error::wavegate: blocked by 1501 findings');
  expect(errors.slice(0, 2).join()).toContain('title=tests/broken');
  expect(log).toContain('1492 more findings left out of the annotations');
});

test('names and messages from the repository stay text', async () => {
  const odd = '##[error]odd @team #12 <img src=x> [a](b) `c` | **d**';
  const { log, comment, repo } = await judge(
    {
      ...fault(odd),
      ...fault('line\n::warning::odd'),
      'docs/feature/::notice::odd/discuss/story-map.md': '# Map\n',
      'r.xml': junitReport('ImportError: &lt;/details&gt; @team&#10;::error::odd ##[group]odd'),
    },
    { 'test-report': 'r.xml', verbose: 'true' },
    '::error::odd ##[error]odd @team',
  );
  const own = /^::(?:\w+ title=[a-z]+\/[a-z-]+[,:]|error::wavegate: blocked)/;
  expect(commandsIn(log).filter((line) => !own.test(line) || line.includes('##['))).toEqual([]);

  const html = new MarkdownIt({ html: true }).render(comment).replace(/href="[^"]*"/g, '');
  expect(html).toContain('&lt;img src=x&gt; [a](b) `c` | **d**');
  expect(html).not.toMatch(/@team|#12|<img/);
  expect(html.split('<details>').length).toBe(html.split('</details>').length);

  for (const format of ['text', 'json', 'markdown', 'sarif']) {
    const flags = ['--format', format, '--verbose', '--test-report', 'r.xml'];
    const { stdout } = wavegate(['check', repo.dir, ...flags]);
    expect(stdout).toContain('odd');
    expect(commandsIn(stdout)).toEqual([]);
  }
});
