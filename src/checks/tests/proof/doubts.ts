import { posix } from 'node:path';
import { memoize } from '../../../collections.js';
import { titleKey } from '../../../formats/code/titles.js';
import type { Change } from '../../../project/change.js';
import { declaredTests } from '../../../project/declared-tests.js';
import { roleOf } from '../../../project/file-roles.js';
import type { Project } from '../../../project/project.js';
import { isInstalled, isProductionCode, isTestSide } from '../../../project/test-side.js';
import { excerpt } from '../../../wording.js';
import type { ClassifiedTest } from '../evidence.js';
import type { BaseRun, LeftBehind } from './evidence.js';
import { versionsAroundChange } from './versions.js';

const PATH_PART = /(?<=["'`/\\])[\w.@-]{1,100}(?=["'`/\\])/g;
const IDENTIFIER = /\w+/g;
// How runtimes and compilers introduce the name of something that they cannot find.
const MISSING_PHRASES = [
  'cannot find (?:module|package|function|value|type|struct, variant or union type)',
  'cannot import name',
  'could not resolve',
  'export named',
  'failed to (?:resolve import|load url)',
  'has no (?:attribute|exported member)',
  'no (?:field or )?method(?: named)?',
  'no module named',
  'no non-test Go files in',
  'no required module provides package',
  'package(?= \\S{1,300} is not in)',
  'symbol: {1,9}\\w{1,9}',
  'undeclared type',
  'undefined:',
  'unresolved import',
];
const MISSING_NAME = new RegExp(
  `(?:${MISSING_PHRASES.join('|')}) ['"\`]?([^\\s'"\`;,()]{1,300})`,
  'gi',
);
const MODULE_PHRASE = /module|package|resolve |url|files/i;
const REACHES_OUT =
  /localhost|127\.0\.0\.1|base_?url|playwright|selenium|docker|subprocess|child_process|exec\.Command|Command::new|ProcessBuilder/i;
// With one of these, the test judged no behaviour, and a poor copy would fail in the same way.
const FAILED_TO_START = new Set(['import', 'compile', 'load', 'environment', 'undefined-step']);
const ENTRY_FILE = /^(?:index|__init__|mod|lib|main)$/;

/** Asks of each result in the copy whether anything but the base's code could explain it. */
export class Doubts {
  /** The modules and identifiers that the change brings to production. */
  private readonly newModules = new Set<string>();
  private readonly newNames = new Set<string>();

  constructor(
    private readonly change: Change,
    private readonly run: BaseRun,
  ) {
    const isCode = (path: string): boolean =>
      !isTestSide(path) && !isInstalled(path) && roleOf(path) !== 'document';
    for (const { path, before, after } of versionsAroundChange(change, isCode)) {
      const old = new Set(before.match(IDENTIFIER));
      for (const name of after.match(IDENTIFIER) ?? []) if (!old.has(name)) this.newNames.add(name);
      if (change.base.snapshot.has(path)) continue;
      const { dir, name } = posix.parse(path);
      const folders = dir.split('/');
      const isNew = (_: string, depth: number): boolean =>
        !change.base.snapshot.hasFolder(folders.slice(0, depth + 1).join('/'));
      const module = ENTRY_FILE.test(name) ? posix.basename(dir) : name;
      for (const each of [name, module, ...folders.filter(isNew)])
        this.newModules.add(titleKey(each));
    }
  }

  /** `file` is the test's own, where it is known. */
  aboutPass(file: string | undefined): string | undefined {
    if (this.run.leak !== null) return this.run.leak;
    const texts = this.sourcesOf(file).map((path) => this.change.head.snapshot.peek(path) ?? '');
    return !this.run.readBaseCode && texts.some((text) => REACHES_OUT.test(text))
      ? "it may test a server or program outside the copy: nothing read the base's code"
      : undefined;
  }

  aboutFailure(failure: ClassifiedTest, file: string | undefined): string | undefined {
    const { cause, headline = '' } = failure;
    if (cause === 'scaffold' || cause === 'not-implemented') return undefined;
    const lacking = this.run.leftBehind.find((entry) => this.mayNeed(entry, headline, file));
    if (lacking)
      return `the copy lacks ${lacking.path}, which git does not track; make it with a setup command`;
    if (failure.class === 'red') return undefined;
    const failedInCode = failure.path !== null && isProductionCode(failure.path);
    const metBaseCode =
      (this.run.readBaseCode || failedInCode) && !FAILED_TO_START.has(cause ?? '');
    return metBaseCode || this.missesNewCode(failure)
      ? undefined
      : `it broke in the copy on something that the change does not add: ${excerpt(headline, 120)}`;
  }

  private missesNewCode({ headline = '', cause }: ClassifiedTest): boolean {
    const named = [...headline.matchAll(MISSING_NAME)];
    // Some runners say only that a file failed, and print the reason elsewhere.
    const missing = named.length > 0 ? named : [...this.run.output.matchAll(MISSING_NAME)];
    if (missing.length > 0) return missing.some((name) => this.isNew(name));
    // A changed signature stops a compiler without any name being missing.
    return cause === 'compile' && this.run.readBaseCode;
  }

  private isNew([phrase, missing = '']: RegExpMatchArray): boolean {
    // New code may import a library that the copy lacks, so a module must be a new file.
    const isModule = MODULE_PHRASE.test(phrase.slice(0, -missing.length));
    const parts = missing.replace(/\.[cm]?[jt]sx?$/, '').split(/[./:\\]+/);
    const last = parts.findLast(Boolean) ?? '';
    return this.newModules.has(titleKey(last)) || (!isModule && this.newNames.has(last));
  }

  private mayNeed({ path, inCommand }: LeftBehind, headline: string, file?: string): boolean {
    const { head } = this.change;
    const { base: name, dir, ext } = posix.parse(path);
    const manifest = head.snapshot.peek(posix.join(dir, 'package.json')) ?? '';
    const packageName = /"name": ?"([^"]+)"/.exec(manifest)?.[1];
    const users = [...this.sourcesOf(file), ...(ext === '' ? [] : sourcesIn(head).production)];
    return (
      inCommand ||
      pathPartsIn(headline).has(name) ||
      (packageName !== undefined && pathPartsIn(headline).has(posix.basename(packageName))) ||
      users.some(
        (user) =>
          head.snapshot.peek(user)?.includes(name) && head.parse(user, pathPartsIn)?.has(name),
      )
    );
  }

  /** The files that decide what a test does: its own, and all that support the tests. */
  private sourcesOf(file: string | undefined): readonly string[] {
    const { tests, support } = sourcesIn(this.change.head);
    return file === undefined || file.endsWith('.feature') ? tests : [file, ...support];
  }
}

function pathPartsIn(text: string): Set<string> {
  return new Set(text.match(PATH_PART));
}

const sourcesIn = memoize((project: Project) => {
  const { snapshot } = project;
  const code = snapshot.paths.filter((path) => !isInstalled(path) && isCodeFile(path));
  snapshot.preload(code);
  const tests = code.filter((path) => roleOf(path) === 'test' && snapshot.peek(path) !== undefined);
  return {
    tests,
    support: tests.filter((path) => project.parse(path, declaredTests)?.length === 0),
    production: code.filter((path) => !isTestSide(path)),
  };
});

function isCodeFile(path: string): boolean {
  return roleOf(`file${posix.extname(path)}`) === 'production';
}
