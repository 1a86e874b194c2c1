import { posix } from 'node:path';
import { titleKey } from '../../../formats/code/titles.js';
import { excerpt } from '../../../wording.js';
import type { Change } from '../../change.js';
import { roleOf } from '../../code/file-roles.js';
import { isInstalled, isProductionCode, isTestSide } from '../../code/test-side.js';
import type { ClassifiedTest } from '../classified-test.js';
import { escapeFrom, lackIn } from '../copy-doubts.js';
import type { BaseRun } from './evidence.js';
import { versionsAroundChange } from './versions.js';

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
    return escapeFrom(this.run, this.change.head, file);
  }

  aboutFailure(failure: ClassifiedTest, file: string | undefined): string | undefined {
    const { cause, headline = '' } = failure;
    if (cause === 'scaffold' || cause === 'not-implemented') return undefined;
    const lack = lackIn(this.run, this.change.head, headline, file);
    if (lack !== undefined) return lack;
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
}
