import { beforeAll, expect, test } from '@jest/globals';
import { alertsRepo, DOCS } from '../support/alerts-feature.js';
import { check, wavegate } from '../support/cli.js';
import { tempFolder } from '../support/repo.js';

const LONG_ID = 'a-feature-whose-name-is-far-wider-than-its-column-on-the-board-and-then-some';
let repo;
const status = (...flags) => wavegate(['status', repo.dir, ...flags]).stdout;

beforeAll(() => {
  repo = alertsRepo('01-01');
  repo.commit({ [`docs/feature/${LONG_ID}/feature-delta.md`]: '# Delta\n\n## Wave: DESIGN\n' });
  repo.commit({
    'docs/feature/charts/discuss/user-stories.md': '# Stories\n',
    'docs/evolution/2026-03-01-charts.md': '# Charts\n',
    'pyproject.toml': '[project]\nname = "frost"\nversion = "0.4.0"\n',
    'BACKLOG.md':
      '# Backlog\n\n## Done\n\n- Charts\n\n## Next\n\n- [x] Maps\n- [ ] Export a **season**\n',
    'src/frost/adapters/feed.py': '',
    'src/frost/domain/field.py': '',
    'vendor/lib.go': '',
  });
});

test('describes the project, citing each claim', () => {
  expect(JSON.parse(status('--format', 'json'))).toMatchObject({
    schemaVersion: 1,
    project: {
      name: { text: 'frost', path: 'pyproject.toml', line: 2 },
      version: { text: '0.4.0', path: 'pyproject.toml', line: 3 },
      description: { path: 'README.md', line: 3 },
      languages: [{ text: expect.stringContaining('Python') }],
      layout: { text: 'hexagonal (adapters, domain)', path: 'src/frost/adapters/feed.py' },
      branch: { text: 'main' },
      backlog: [{ text: 'Export a season', path: 'BACKLOG.md', line: 10 }],
      owners: null,
    },
  });
});

test('puts the active features first, the latest on top', () => {
  expect(JSON.parse(status('--format', 'json')).features).toMatchObject([
    {
      id: LONG_ID,
      furthest: 'design',
      skipped: ['diverge', 'discuss'],
      next: 'distill',
      evidence: { design: { line: 3 } },
    },
    {
      id: 'alerts',
      steps: { total: 2, done: 1 },
      scaffolds: 1,
      action: { text: 'DELIVER: step 01-02 dismiss', path: `${DOCS}/deliver/roadmap.json` },
    },
    { id: 'charts', next: null },
  ]);
});

test('fits 80 columns, also with the evidence of a feature', () => {
  const [board, detailed] = [status(), status('--feature', LONG_ID)];
  expect(`${board}${detailed}`.split('\n').filter((line) => line.length > 80)).toEqual([]);
  expect(board).toMatch(/^alerts +- +● +● +● +● +● +1\/2 +1$/m);
  expect(board).toMatch(/^Owners +not found$/m);
  expect(detailed).toMatch(/^DISCUSS +not found$/m);
  expect(detailed).not.toContain('charts');
});

test("shows the same board in Markdown as opens a report's details", () => {
  const [board] = check(repo, '--feature', 'alerts').sections;
  expect(JSON.parse(status('--feature', 'alerts', '--format', 'json')).sections).toEqual([board]);
  expect(status('--format', 'markdown')).toContain('| Version | 0.4.0 | `pyproject.toml:3` |');
});

test('guesses nothing in an empty folder, and refuses an unknown feature', () => {
  const { status: code, stdout } = wavegate(['status', tempFolder()]);
  expect(code).toBe(0);
  expect(stdout.split('\n').filter((line) => line !== '' && !line.includes('not found'))).toEqual(
    [],
  );
  expect(wavegate(['status', repo.dir, '--feature', 'alert'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"alerts"'),
  });
});
