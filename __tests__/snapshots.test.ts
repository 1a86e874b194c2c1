import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { alertsRepo, design, discuss, grpcDesign, product } from './support/alerts-feature.js';
import { blockingRules, check, wavegate } from './support/cli.js';
import { tempFolder, TestRepo, writeFiles } from './support/repo.js';

const CONFLICT = ['contradictions/choice'];

test('the work tree is judged with its edits, and --head without them', () => {
  const repo = alertsRepo('design').write(grpcDesign);
  const head = repo.git('rev-parse', 'HEAD');
  expect(check(repo, '--base', 'HEAD')).toMatchObject({ status: 1, base: head, head: null });
  expect(check(repo, '--head', 'HEAD')).toMatchObject({ status: 0, base: null, head });
  expect(repo.git('status', '--porcelain')).toMatch(/^M \S+wave-decisions.md$/);
});

test('untracked files count, and ignored or deleted ones do not', () => {
  const marker = '__SCAFFOLD__ = True\n';
  const repo = alertsRepo('distill').write({
    'src/new.py': marker,
    'reports/old.py': marker,
    'src/frost/warn.py': null,
  });
  expect(check(repo).scaffolds.map(({ path }) => path)).toEqual([
    'src/frost/dismiss.py',
    'src/new.py',
  ]);
});

test('the range starts at the merge base', () => {
  const repo = alertsRepo('design');
  const fork = repo.git('rev-parse', 'HEAD');
  repo.commit(grpcDesign);
  repo.git('checkout', '-q', '-b', 'topic', fork);
  repo.commit({ 'NOTES.md': 'Unrelated.\n' });
  expect(check(repo, '--base', 'main')).toMatchObject({ status: 0, base: fork, features: [] });
  expect(blockingRules(check(repo, '--base', 'topic', '--head', 'main'))).toEqual(CONFLICT);
});

test('a folder below the top of a repository has paths of its own', () => {
  const inApp = (files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`apps/frost/${path}`, text]));
  const repo = new TestRepo();
  repo.commit({
    ...inApp({ ...product, ...discuss, ...design, 'src/a.py': '__SCAFFOLD__ = True\n' }),
    'other.py': '__SCAFFOLD__ = True\n',
  });
  repo.write(inApp(grpcDesign));
  const edited = check(join(repo.dir, 'apps/frost'), '--base', 'HEAD');
  repo.commit();
  const committed = check(join(repo.dir, 'apps/frost'), '--base', 'HEAD~1', '--head', 'HEAD');
  for (const report of [edited, committed]) {
    expect(report.findings[0]).toMatchObject({ path: Object.keys(grpcDesign)[0], blocking: true });
    expect(report.scaffolds).toMatchObject([{ path: 'src/a.py' }]);
  }
});

test('a plain folder is audited, even without git on the machine', () => {
  const dir = writeFiles(tempFolder(), { ...discuss, ...grpcDesign });
  expect(wavegate(['check', dir], { env: { PATH: '' } }).status).toBe(1);
  expect(wavegate(['check', dir, '--base', 'main']).stderr).toContain('need a git repository');
});

test('a shallow clone is refused rather than judged on part of the range', () => {
  const origin = alertsRepo('01-02');
  const clone = tempFolder();
  origin.git('clone', '-q', '--depth=2', `file://${origin.dir}`, clone);
  const { status, stderr } = wavegate([
    'check',
    clone,
    '--base',
    origin.git('rev-parse', 'HEAD~4'),
  ]);
  expect(status).toBe(2);
  expect(stderr).toContain('fetch-depth: 0');
});

test('git is called no more often for ten times the features and commits', () => {
  const calls = (features) => {
    const repo = new TestRepo();
    const base = repo.commit(product);
    for (let index = 0; index < features; index++) {
      const files = Object.entries({ ...discuss, ...design }).map(([path, text]) => [
        path.replace('alerts', `f${index}`),
        `${text}\n${index}\n`,
      ]);
      repo.commit(Object.fromEntries(files));
    }
    const bin = writeFiles(tempFolder(), {
      git: `#!/bin/sh\necho call >> "$0.log"\nPATH='${process.env.PATH}' exec git "$@"\n`,
    });
    chmodSync(join(bin, 'git'), 0o755);
    const result = wavegate(['check', repo.dir, '--base', base, '--head', 'HEAD'], {
      env: { PATH: bin + delimiter + process.env.PATH },
    });
    expect(result.status).toBe(0);
    return readFileSync(join(bin, 'git.log'), 'utf8').split('\n').length;
  };
  expect(calls(20)).toBe(calls(2));
});

test('markers are found in UTF-16 files and in files declared binary, at head and base', () => {
  const repo = new TestRepo();
  repo.commit({
    '.gitattributes': '*.py binary\n',
    'src/a.py': '__SCAFFOLD__ = True\n',
    'src/B.cs': Buffer.from('\ufeff// SCAFFOLD: true\r\n', 'utf16le'),
  });
  repo.commit({ 'src/a.py': 'VALUE = 1\n' });
  expect(check(repo, '--head', 'HEAD~1').scaffolds).toHaveLength(2);
  const { scaffolds, checks } = check(repo, '--base', 'HEAD~1');
  expect(scaffolds).toMatchObject([{ path: 'src/B.cs', line: 1 }]);
  expect(checks.find(({ name }) => name === 'scaffolds').figure).toContain('2');
});
