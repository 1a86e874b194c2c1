import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import {
  alertsRepo,
  delivery,
  DOCS,
  grpcDesign,
  junitReport,
  LOG,
  STAGES,
  TESTS,
} from './support/alerts-feature.js';
import { blockingRules, check, findingsOf, wavegate } from './support/cli.js';
import { tempFolder, TestRepo, writeFiles } from './support/repo.js';
import { classify, outcomes } from './support/test-reports.js';

const [[DESIGN_FILE, GRPC]] = Object.entries(grpcDesign);
const ROADMAP = `${DOCS}/deliver/roadmap.json`;
const asText = (content) =>
  typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`;

describe('the same files saved another way give the same report', () => {
  const faulty = {
    ...Object.assign({}, ...STAGES.map(({ files }) => files)),
    [DESIGN_FILE]: GRPC.replace('# DESIGN', '# DESIGN: café'),
    'src/frost/warn.py': '# Déjà vu\n__SCAFFOLD__ = True\n',
    'results.xml': junitReport('AssertionError: Not yet implemented -- RED scaffold'),
    '.github/wavegate.yml': '# Réglages\nrules:\n  scaffolds/left-behind: warning\n',
  };
  function outcome(save, rename = (path) => path) {
    const repo = new TestRepo();
    repo.commit(
      Object.fromEntries(
        Object.entries(faulty).map(([path, content]) => [rename(path), save(asText(content))]),
      ),
    );
    const { findings, features, scaffolds, tests, checks } = check(
      repo,
      '--head',
      'HEAD',
      '--test-report',
      'results.xml',
    );
    const places = findings.map(({ rule, severity, path, line }) => ({
      rule,
      severity,
      path,
      line,
    }));
    return {
      places,
      features,
      scaffolds,
      tests: tests.map(({ name, cause }) => [name, cause]),
      checks,
    };
  }
  const plain = outcome((text) => text);

  test('the plain files hold faults of several kinds', () => {
    expect(plain.places.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining([
        'contradictions/choice',
        'scaffolds/left-behind',
        'steps/missing-commit',
      ]),
    );
  });

  test.each([
    ['a BOM', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE without a BOM', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text.replaceAll(' -- ', ' \u0097 '), 'latin1')],
    ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
    ['no final newline', (text) => text.trimEnd()],
    ['no-break spaces after bullets', (text) => text.replaceAll('\n- [', '\n-\u00a0[')],
    ['typographic dashes', (text) => text.replaceAll(' -- ', ' — ')],
  ])('%s', (_, save) => {
    expect(outcome(save)).toEqual(plain);
  });
});

test('paths with spaces, accents and a leading dash are reported as they are', () => {
  const repo = new TestRepo();
  const base = repo.commit();
  const rename = (path) => path.replace('alerts', '-gelée "du" matin');
  const files = Object.entries({
    ...STAGES[1].files,
    ...grpcDesign,
    'src/alerts [1].py': '__SCAFFOLD__ = True\n',
  });
  repo.write(Object.fromEntries(files.map(([path, text]) => [rename(path), text])));
  const untracked = check(repo, '--base', base);
  repo.commit();
  for (const report of [untracked, check(repo, '--base', base, '--head', 'HEAD')]) {
    expect(report.findings[0]).toMatchObject({
      path: rename(DESIGN_FILE),
      line: 5,
      blocking: true,
    });
    expect(report.scaffolds).toMatchObject([{ path: rename('src/alerts [1].py') }]);
  }
});

describe('a damaged file is a finding that names it, the line and the cause', () => {
  const conflict = '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n';
  const aliases = [
    'a: &a [x, x, x, x, x, x, x, x, x]',
    ...[...'bcdefghi'].map(
      (name, index) => `${name}: &${name} [${Array(9).fill(`*${'abcdefgh'[index]}`).join(', ')}]`,
    ),
  ];
  test.each([
    ['a conflict in a document', DESIGN_FILE, `# DESIGN\n\n${conflict}`, 3, /merge conflict/],
    [
      'a conflict in Gherkin',
      `${TESTS}/walking-skeleton.feature`,
      `Feature: A\n${conflict}`,
      2,
      /merge conflict/,
    ],
    ['a conflict in the README', 'README.md', `# Frost\n${conflict}`, 2, /merge conflict/],
    [
      'a conflict in the brief',
      'docs/product/architecture/brief.md',
      conflict,
      1,
      /merge conflict/,
    ],
    ['a log of zero bytes', LOG, '\0\0\0', 1, /execution log cannot be read.*binary/],
    ['a long YAML list', ROADMAP, `steps: [${'a,'.repeat(400_000)}]`, 1, /300000 items/],
    ['many aliases', ROADMAP, '- &a 1\n- *a\n'.repeat(6000), 1, /10000 anchors and aliases/],
    ['YAML lists nested too deep', ROADMAP, `${'- '.repeat(20_000)}a`, 1, /nests deeper/],
    [
      'many tags over many scenarios',
      `${TESTS}/walking-skeleton.feature`,
      `${'@a '.repeat(1000)}\nFeature: A\n${'Scenario: B\n'.repeat(5000)}`,
      1,
      /1000 tags in a row/,
    ],
    [
      'a no-break space after a keyword',
      `${TESTS}/walking-skeleton.feature`,
      'Feature: A\n  Scenario: B\n    Given frost\n    When\u00a0it thaws\n',
      4,
      /no-break space/,
    ],
    ['a conflict in a log', LOG, `{\n${conflict}}`, 2, /merge conflict/],
    ['a cut-off roadmap', ROADMAP, '{\n  "steps": [\n    { "id": "01', 3, /cut off/],
    [
      'a roadmap nested too deep',
      ROADMAP,
      `${'{"phases":['.repeat(50_000)}${']}'.repeat(50_000)}`,
      1,
      /nests deeper/,
    ],
    ['aliases that multiply', ROADMAP, aliases.join('\n'), 1, /alias/],
    ['an alias of itself', ROADMAP, 'phases: &p [*p, *p]', 1, /nests deeper|alias/],
    [
      'a document nested too deep',
      DESIGN_FILE,
      `## Decisions\n\n${'> '.repeat(5000)}x`,
      null,
      /nests deeper/,
    ],
    [
      'a document of too many parts',
      DESIGN_FILE,
      `## Decisions\n\n${'- a\n'.repeat(400_000)}`,
      null,
      /more paragraphs/,
    ],
    ['a document past the size limit', DESIGN_FILE, 'x'.repeat(9 * 1024 ** 2), null, /8 MiB/],
    ['a binary document', DESIGN_FILE, Buffer.from([0x89, 0x50, 0, 0, 0, 1, 2, 3]), null, /binary/],
  ])('%s', (_, path, content, line, cause) => {
    const repo = alertsRepo('roadmap');
    repo.commit({ [path]: content });
    const { findings } = check(repo, '--base', 'HEAD~1');
    expect(findings).toContainEqual(
      expect.objectContaining({ path, line, new: true, message: expect.stringMatching(cause) }),
    );
  });
});

describe('console output', () => {
  const tap = 'TAP version 13\nok 1 - warns\nok 2 - dismisses\n1..2\n';
  const cargo = 'running 1 test\ntest result: ok. 400000 passed; 0 failed; 0 ignored\n';

  test.each([
    [
      'CRLF, in a file too large to read at once',
      `${'log line '.repeat(1e6)}\n${tap}`.replaceAll('\n', '\r\n'),
    ],
    ['a zero byte that a test printed', `${tap}# read \0\n`],
  ])('is read with %s', (_, text) => {
    expect(outcomes(classify({ 'out.txt': text }))).toEqual({ warns: 'green', dismisses: 'green' });
  });

  test.each([
    ['lines', tap + '\n'.repeat(3e6)],
    ['tests that cargo counts', cargo.repeat(50)],
    [
      'tests that pytest counts',
      '=== test session starts ===\n=== 999999 passed, 999999 skipped in 1.00s ===\n',
    ],
  ])('is a finding past the limit of %s', (_, text) => {
    expect(classify({ 'out.txt': text }).findings).toMatchObject([
      { path: 'out.txt', message: expect.stringContaining('past a limit') },
    ]);
  });
});

test('a checklist past the limit is refused by name', () => {
  const path = `${DOCS}/distill/wave-decisions.md`;
  const repo = alertsRepo('design').write({
    [path]: `## Reading checklist\n${'+ docs/note.md\n'.repeat(10_001)}`,
  });
  expect(findingsOf(check(repo), 'gate/unreadable-file')).toMatchObject([
    { path, message: expect.stringContaining('10000 lines') },
  ]);
});

test('a very long checklist is judged by the files that were there when it was written', () => {
  const repo = alertsRepo('design');
  repo.commit({ 'docs/gone.md': '# Notes\n' });
  const names = ['gone', ...Array.from({ length: 400 }, (_, index) => `note${index}`)];
  repo.commit({
    [`${DOCS}/distill/wave-decisions.md`]: `## Reading checklist\n\n${names.map((name) => `+ docs/${name}.md\n`).join('')}`,
  });
  repo.git('rm', '-q', 'docs/gone.md');
  repo.commit();
  const invented = findingsOf(check(repo, '--only', 'reading'), 'reading/invented-file');
  expect(invented).toHaveLength(400);
  expect(JSON.stringify(invented)).not.toContain('gone.md');
});

describe('nothing outside the repository is read', () => {
  function linked(path, target) {
    const repo = alertsRepo('discuss');
    mkdirSync(dirname(join(repo.dir, path)), { recursive: true });
    symlinkSync(target, join(repo.dir, path));
    return repo;
  }
  const outside = writeFiles(tempFolder(), {
    'wave-decisions.md': GRPC,
    'wavegate.yml': 'outside-key: 1',
  });

  test('a link to a file outside is a finding, in the work tree and in a commit', () => {
    const repo = linked(DESIGN_FILE, join(outside, 'wave-decisions.md'));
    const untracked = check(repo);
    repo.commit();
    for (const report of [untracked, check(repo), check(repo, '--head', 'HEAD')]) {
      expect(JSON.stringify(report)).not.toContain('gRPC');
      expect(findingsOf(report, 'gate/unreadable-file')).toMatchObject([{ path: DESIGN_FILE }]);
    }
  });

  test('a link to a folder outside is not entered', () => {
    expect(JSON.stringify(check(linked(`${DOCS}/design`, outside)))).not.toContain('gRPC');
  });

  test.each(['docs', DOCS, `${DOCS}/discuss`])('a link in the place of %s is a finding', (path) => {
    const repo = alertsRepo('discuss');
    repo.git('mv', path, 'moved');
    mkdirSync(dirname(join(repo.dir, path)), { recursive: true });
    symlinkSync(relative(dirname(path), 'moved'), join(repo.dir, path));
    repo.commit();
    expect(findingsOf(check(repo, '--base', 'HEAD~1'), 'gate/unreadable-file')).toMatchObject([
      { path, new: true, message: expect.stringContaining('a linked folder is not entered') },
    ]);
  });

  test('a linked configuration is refused unread', () => {
    const { status, stderr } = wavegate([
      'check',
      linked('.github/wavegate.yml', join(outside, 'wavegate.yml')).dir,
    ]);
    expect(status).toBe(2);
    expect(stderr).toContain('leads to no file inside the repository');
  });

  test('files outside that documents, roadmaps and reports name make no difference', () => {
    const repo = alertsRepo('roadmap');
    const folder = writeFiles(tempFolder(), {
      'notes.md': GRPC,
      'a.feature': '@skip\nFeature: A\n  Scenario: Warned\n    Given frost\n',
      'test_a.py': '__SCAFFOLD__ = True\nassert warn()\n',
      'package.json': '{ "scripts": { "thaw": "true" } }',
    });
    symlinkSync(folder, join(repo.dir, 'linked'));
    const ways = [folder, relative(repo.dir, folder), 'linked'];
    const each = (write) => ways.map(write).join('\n');
    repo.commit({
      'README.md': each((way) => `[a](${way}/notes.md#a) \`cd ${way} && npm run thaw\``),
      [`${DOCS}/distill/wave-decisions.md`]: `## Reading checklist\n\n${each((way) => `+ ${way}/notes.md`)}`,
      [ROADMAP]: {
        steps: ways.map((way, index) => ({
          id: `01-0${index + 1}`,
          test_file: `${way}/a.feature`,
          scenario_name: 'Warned',
          files_to_modify: [`${way}/test_a.py`],
        })),
      },
      'results.xml': `<!DOCTYPE testsuite [<!ENTITY notes SYSTEM "${folder}/notes.md">]><testsuite>${each(
        (way) =>
          `<testcase name="${way}" file="${way}/test_a.py"><failure message="KeyError: &notes;">${way}/test_a.py:2: KeyError</failure></testcase>`,
      )}</testsuite>`,
    });
    const outcome = () => {
      const { findings, tests } = check(repo, '--preset', 'strict', '--test-report', 'results.xml');
      return { findings, tests, brief: wavegate(['step', 'alerts', '01-03', '--dir', repo.dir]) };
    };
    const withFiles = outcome();
    expect(withFiles.tests).toHaveLength(ways.length);
    expect(withFiles.brief.status).toBe(0);
    rmSync(folder, { recursive: true });
    expect(outcome()).toEqual(withFiles);
  });

  test('a link inside the repository is followed', () => {
    const repo = linked(DESIGN_FILE, '../../../../notes/design.md').write({
      'notes/design.md': GRPC,
    });
    expect(blockingRules(check(repo))).toEqual(['contradictions/choice']);
  });
});

test('a ref cannot become an option of git', () => {
  const repo = alertsRepo('discuss');
  const file = join(repo.dir, 'written');
  for (const flag of ['--base', '--head']) {
    expect(wavegate(['check', repo.dir, `${flag}=--output=${file}`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('unknown ref'),
    });
  }
  expect(existsSync(file)).toBe(false);
});

test('a submodule is left alone', () => {
  const repo = alertsRepo('design');
  const head = repo.git('rev-parse', 'HEAD');
  mkdirSync(join(repo.dir, DOCS, 'design/vendor.md'));
  repo.git('update-index', '--add', '--cacheinfo', `160000,${head},${DOCS}/design/vendor.md`);
  repo.git('commit', '-q', '-m', 'chore: add a submodule');
  for (const flags of [[], ['--base', head], ['--base', head, '--head', 'HEAD']]) {
    expect(check(repo, ...flags).findings.filter(({ severity }) => severity !== 'notice')).toEqual(
      [],
    );
  }
});

test('the oldest commit of a shallow clone is not taken to add every file', () => {
  const repo = alertsRepo('roadmap');
  repo.commit({ 'src/other.py': 'ready = True\n' });
  repo.commit(delivery(0).files, delivery(0).message);
  const clone = tempFolder();
  repo.git('clone', '-q', '--depth=1', pathToFileURL(repo.dir).href, clone);
  expect(blockingRules(check(clone, '--preset', 'strict'))).toEqual([]);
  expect(wavegate(['replay', clone])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('shallow clone'),
  });
});

test('a change is judged in a treeless clone that cannot fetch older trees', () => {
  const repo = alertsRepo('discuss');
  repo.commit({ 'src/other.py': 'ready = True\n' });
  repo.commit({ [DESIGN_FILE]: '## Reading checklist\n\n+ docs/never.md\n' });
  repo.git('config', 'uploadpack.allowFilter', 'true');
  const clone = tempFolder();
  repo.git('clone', '-q', '--filter=tree:0', pathToFileURL(repo.dir).href, clone);
  repo.git('-C', clone, 'diff', 'HEAD~1');
  repo.git('-C', clone, 'ls-tree', '-r', 'HEAD~1');
  repo.git('-C', clone, 'remote', 'set-url', 'origin', tempFolder());
  expect(blockingRules(check(clone, '--base', 'HEAD~1'))).toEqual(['reading/invented-file']);
});

test('a guide may show a merge conflict in a block of code', () => {
  const conflict = '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n';
  const shown = `# Guide\n\n~~~\n${conflict}~~~\n\n<pre>\n${conflict}</pre>\n`;
  const repo = alertsRepo('discuss');
  repo.commit({ 'CONTRIBUTING.md': shown, 'AGENTS.md': shown + conflict });
  expect(findingsOf(check(repo, '--base', 'HEAD~1'), 'gate/conflict-markers')).toMatchObject([
    { path: 'AGENTS.md', line: 18 },
  ]);
});

test('a blob too large for one batch does not keep the others from being read', () => {
  const repo = alertsRepo('discuss');
  const huge = `${DOCS}/design/dump.md`;
  repo.commit({ ...grpcDesign, [huge]: 'x'.repeat(65 * 1024 ** 2) });
  const report = check(repo, '--head', 'HEAD');
  expect(blockingRules(report)).toContain('contradictions/choice');
  expect(findingsOf(report, 'gate/unreadable-file')).toMatchObject([{ path: huge }]);
});

test('a repository with no commit is audited as it stands', () => {
  const repo = new TestRepo();
  expect(check(repo)).toMatchObject({
    status: 0,
    note: expect.stringContaining('Nothing to check'),
  });
  expect(blockingRules(check(repo.write({ ...STAGES[1].files, ...grpcDesign })))).toEqual([
    'contradictions/choice',
  ]);
});

test('a repository on a machine without git is refused in one line', () => {
  expect(wavegate(['check', new TestRepo().dir], { env: { PATH: '' } })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^wavegate: git is not on the PATH.*\n$/),
  });
});
