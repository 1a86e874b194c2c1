import { describe, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';

const audit = (files) => check(writeFiles(tempFolder(), files), '--only', 'ssot');
const npm = (version) => ({ 'package.json': { name: 'tides', version } });
const pom = (body) => ({
  'pom.xml': `<project>\n<parent><version>3.4.0</version></parent>\n${body}\n</project>`,
});

describe('VERSION, saying 1.2.0, beside', () => {
  // A manifest, and the line that is cited when it disagrees.
  const CASES = [
    [npm('1.3.0'), 3],
    [npm('1.2.0-rc.1'), 3],
    [{ 'pyproject.toml': '[tool.x]\nversion = "9"\n[project]\nversion = "1.3.0"\n' }, 4],
    [{ 'pyproject.toml': '[tool.poetry]\nversion = "1.3"\n' }, 2],
    [{ 'setup.cfg': '[metadata]\nversion = 1.3.0\n' }, 2],
    [
      {
        'Cargo.toml':
          '[package]\nversion.workspace = true\n[workspace.package]\nversion = "1.3.0"\n',
      },
      4,
    ],
    [pom('<version>1.3.0</version>'), 3],
    [pom('<version>${revision}</version>\n<properties><revision>1.3.0</revision></properties>'), 4],
    [
      {
        'Tides.csproj':
          '<Project><PropertyGroup>\n<Version>1.3.0</Version></PropertyGroup></Project>',
      },
      2,
    ],
    [npm('v1.2')],
    [npm('1.2.0+build.7')],
    [npm('0.0.0-development')],
    [{ 'package.json': '{ "version": ' }],
    [{ 'pyproject.toml': '[project]\nname = "tides"\ndynamic = ["version"]\n' }],
    [
      {
        'Cargo.toml': '[workspace]\nmembers = ["xtask"]\n',
        'xtask/Cargo.toml': '[package]\nversion = "0.1.0"\n',
      },
    ],
    [{ ...npm('1.0.0'), 'go.mod': 'module example.com/tides\n' }],
    [{ ...npm('1.0.0'), 'pyproject.toml': '[project]\nversion = "1.2.0"\n' }],
    [pom('')],
    [pom('<version>1.3.0-SNAPSHOT</version>')],
  ];
  const inFolder = ([files], index) =>
    Object.entries({ ...files, VERSION: '1.2.0\n' }).map(([path, text]) => [
      `p${index}/${path}`,
      text,
    ]);
  const { findings } = audit(Object.fromEntries(CASES.flatMap(inFolder)));

  test.each(CASES.map(([files, ...lines], index) => [files, lines, index]))(
    '%j',
    (_files, lines, index) => {
      const own = findings.filter(
        ({ path, severity }) => path === `p${index}/VERSION` && severity !== 'notice',
      );
      expect(own.map(({ blocking, related }) => blocking && related[0].line)).toEqual(lines);
    },
  );
});

test('a VERSION blocks the change that makes it differ, and no later one', () => {
  const repo = new TestRepo();
  repo.commit({ ...npm('1.3.0'), VERSION: '1.2.0\n' });
  repo.commit({ 'package.json': { name: 'tides', private: true, version: '1.3.0' } });
  expect(check(repo, '--base', 'HEAD~1')).toMatchObject({ status: 0, findings: [{ new: false }] });
  repo.commit(npm('1.4.0'));
  expect(check(repo, '--base', 'HEAD~1').findings).toMatchObject([{ severity: 'notice' }]);
  expect(check(repo, '--base', 'HEAD~1', '--preset', 'strict').status).toBe(1);
  repo.commit({ VERSION: '7.0.0\n' });
  expect(check(repo, '--base', 'HEAD~1', '--preset', 'strict').findings).toMatchObject([
    { severity: 'warning', new: true },
  ]);
  repo.commit({ VERSION: '1.4.0\n' });
  repo.commit({ VERSION: '1.5.0\n' });
  expect(check(repo, '--base', 'HEAD~1').status).toBe(1);
});

test.each([
  [
    'a changelog that is behind',
    { 'CHANGELOG.md': '## [Unreleased]\n\n## [1.2.0] - 2026-01-05\n' },
    ['warning'],
  ],
  [
    'a release that is being prepared',
    { 'CHANGELOG.md': '## Unreleased\n- Charts\n## 1.2.0\n' },
    ['notice'],
  ],
  [
    'a changelog that runs upwards',
    { 'CHANGELOG.md': '## v1.2.0\n## v1.3.0\n## 1.4.0 (unreleased)\n' },
    [],
  ],
  [
    'a badge and a version line',
    {
      'README.md':
        '![v](https://img.shields.io/badge/tides-v1.2.0--rc.1-blue)\n\n**Version**: 1.1.0\n',
    },
    ['warning', 'warning'],
  ],
  [
    "other things' versions",
    {
      'README.md':
        '![n](https://img.shields.io/badge/node-20.1.0-green) ![v](https://img.shields.io/badge/version-1.3-blue)\nIt goes in v2.0.0.\n| TypeScript | 6.0.3 |\n',
    },
    [],
  ],
])('with a manifest at 1.3.0: %s', (_name, files, levels) => {
  expect(audit({ ...npm('1.3.0'), ...files }).findings.map(({ severity }) => severity)).toEqual(
    levels,
  );
});

test("a catalog is compared with the agents' frontmatter", () => {
  const agent = (name, rest = '') => ({
    [`kit/agents/${name}.md`]: `---\nname: ${name}\n${rest}---\n`,
  });
  const { findings } = audit({
    'kit/framework-catalog.yaml':
      'agents:\n  planner:\n    model: small\n    tools: [Write, Read]\n    description: Plans\n  ghost: {}\n  hidden:\n    public: false\n',
    ...agent('nw-planner', 'model: inherit\ntools: Read, Write\ndescription: Use it to plan\n'),
    ...agent('nw-critic'),
  });
  expect(
    findings.map(({ line, message, related }) => [line, message.split('. ')[0], related[0]?.line]),
  ).toEqual([
    [2, 'The catalog has no entry for the agent nw-critic', 2],
    [3, 'The catalog gives planner the model "small", but its frontmatter says "inherit"', 3],
    [6, 'The catalog lists the agent ghost, but no file defines it', undefined],
  ]);
});

test('the backlog must list each feature that is under way, by id or in words', () => {
  const ids = ['tide-table', 'storm-alerts', 'moon-phases', 'old-charts'];
  const report = audit({
    'BACKLOG.md': '- `tide_table`\n- An alert before a storm\n- Phases of work\n- The moon\n',
    'docs/evolution/2026-01-05-old-charts.md': '# Done\n',
    ...Object.fromEntries(
      ids.map((id) => [`docs/feature/${id}/discuss/user-stories.md`, '# Stories\n']),
    ),
  });
  expect(findingsOf(report, 'ssot/not-in-backlog')).toMatchObject([
    { feature: 'moon-phases', severity: 'warning' },
  ]);
});

test('with nothing to compare, the check says that it was skipped', () => {
  expect(audit({ 'src/a.py': '' }).checks).toContainEqual(
    expect.objectContaining({ name: 'ssot', status: 'skipped' }),
  );
});
