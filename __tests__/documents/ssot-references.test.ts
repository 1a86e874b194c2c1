import { beforeAll, describe, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';

const shell = (commands) => `\`\`\`bash\n${commands}\n\`\`\``;

// A passage of the README, and what is reported in it.
const CASES = [
  ['[setup](docs/install.md#linux)', 'dead-link warning'],
  ['![chart](img/chart.png "Tides")', 'dead-link warning'],
  ['[setup]: ./docs/install.md', 'dead-link warning'],
  ['<img src="img/logo.svg">', 'dead-link warning'],
  ['[setup](docs/Setup.md)', 'dead-link warning'],
  [
    '[a](docs/setup.md) [b](/docs/) [c](docs/setup) [d](docs/mar%C3%A9e%20haute.md) [e](<docs/marée haute.md>)',
  ],
  [
    '[issues](../../issues) [top](#top) [site](https://example.com/a.md) [mail](mailto:a@example.com)',
  ],
  ['<!-- [old](docs/gone.md) -->'],
  ['Write `[text](docs/page.md)` for a link.'],
  ['[coverage](coverage/index.html)', 'dead-link notice'],
  ['The table is built in `src/table.ts`.', 'vanished-path warning'],
  ['Hooks live in `ci/hooks/`.', 'vanished-path warning'],
  [shell('sh ci/hooks/install.sh'), 'vanished-path warning'],
  ['The chart is in `src/chart.ts:12`.', 'vanished-path notice'],
  ['The table was in `src/table.ts`.', 'vanished-path notice'],
  ['`src/table.ts` was removed.'],
  ['The store in\n`src/store.ts`\ndoes not exist yet.'],
  ['| `src/export.ts` | FUTURE |'],
  [
    'See `tide/model.ts`, `expo/tsconfig.base`, `src/<name>.ts`, `coverage/lcov.info` and `and/or`.',
  ],
  ['```json\n{ "source": "src/table.ts" }\n```'],
  [shell('tides export -o docs/out.csv > docs/log.txt')],
  ['Run `npm run demo`.', 'missing-script warning'],
  [shell('cd web\nnpm run lint'), 'missing-script warning'],
  [
    shell('git clone https://example.com/tides\ncd tides\ncd web && pnpm run demo'),
    'missing-script warning',
  ],
  [shell('cd web\nnpm run build\ncd ..\nnpm run lint')],
  [shell('(cd web && npm run build)\nnpm run lint')],
  ['In the web folder, `npm run build`.'],
  [shell('cd ../other-project\nnpm run demo')],
  [shell('bun run src/tide/model.ts\nyarn run vite\nnpm run demo --workspace api')],
  ['Store tides as ADR-001 says.', 'superseded-adr warning'],
  ['Poll the feed (ADR-003).'],
  ['Charts were drawn by hand (ADR-004, since superseded).'],
  ['Last updated: 3 June 2025', 'last-updated notice'],
];

const FILES = {
  '.gitignore': 'coverage\n',
  'package.json': { name: 'tides', scripts: { lint: 'eslint' }, devDependencies: { vite: '7' } },
  'web/package.json': { scripts: { build: 'vite build' } },
  'docs/setup.md': '# Setup\n',
  'docs/marée haute.md': '# Marée\n',
  'docs/adrs/ADR-001-files.md': '# Files\n\n## Status\n\nSuperseded by ADR-002\n',
  'docs/adrs/ADR-003-poll.md': '**Status**: Superseded by ADR-005, for the interval only\n',
  'docs/adrs/0004-charts.md': '---\nstatus: superseded\n---\n',
  'src/tide/model.ts': 'export {};\n',
  'src/table.ts': 'export const rows = [];\n',
  'ci/hooks/install.sh': 'true\n',
};

describe('a README', () => {
  const passages = CASES.map(([text]) => `## Part\n\n${text}\n\n`);
  const lineOf = (index) => passages.slice(0, index).join('').split('\n').length;
  let report;
  beforeAll(() => {
    const repo = new TestRepo();
    repo.commit({ ...FILES, 'README.md': passages.join('') });
    repo.commit({ 'src/table.ts': null, ci: null });
    report = check(repo, '--only', 'ssot');
  });

  test.each(CASES.map(([text, ...expected], index) => [text, expected, index]))(
    '%j',
    (_text, expected, index) => {
      const within = report.findings.filter(
        ({ line }) => line >= lineOf(index) && line < lineOf(index + 1),
      );
      expect(
        within.map(({ rule, severity }) => `${rule.slice('ssot/'.length)} ${severity}`),
      ).toEqual(expected);
    },
  );

  test('blocks on none of it, and cites the other place', () => {
    expect(report.status).toBe(0);
    expect(findingsOf(report, 'ssot/superseded-adr')[0].related).toMatchObject([
      { path: 'docs/adrs/ADR-001-files.md', line: 5 },
    ]);
  });
});

test('the change that moves a file gets the warning, and the next one does not', () => {
  const repo = new TestRepo();
  const row = '| Table | `src/table.ts` |\n';
  repo.commit({ ...FILES, 'CLAUDE.md': row, 'docs/product/architecture/brief.md': row });
  repo.git('mv', 'src/table.ts', 'src/tide/table.ts');
  const vanished = (base) =>
    findingsOf(check(repo, '--only', 'ssot', '--base', base), 'ssot/vanished-path');
  const moved = { new: true, severity: 'warning', related: [{ path: 'src/tide/table.ts' }] };
  expect(vanished('HEAD')).toMatchObject([moved, moved]);
  repo.commit();
  repo.commit({ 'src/chart.ts': '' });
  expect(vanished('HEAD~1')).toMatchObject([
    { path: 'CLAUDE.md', new: false, severity: 'warning' },
  ]);
});

test('the change that supersedes a record gets the warning for each document that relies on it', () => {
  const repo = new TestRepo();
  repo.commit({
    'ARCHITECTURE.md': 'See [polling](docs/adr/0002-poll.md).\n',
    'docs/adr/0002-poll.md': 'Status: accepted\n',
  });
  repo.commit({ 'docs/adr/0002-poll.md': 'Status: superseded by [push](0003-push.md)\n' });
  expect(check(repo, '--base', 'HEAD~1').findings).toMatchObject([
    { rule: 'ssot/superseded-adr', new: true, path: 'ARCHITECTURE.md' },
  ]);
});
