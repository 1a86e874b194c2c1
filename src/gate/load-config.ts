import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { RULE_NAMES } from '../checks/registry.js';
import { InputError } from '../errors.js';
import { DEFAULT_CONFIG, parseConfig } from '../formats/settings/config.js';
import type { Config } from '../formats/settings/config-schema.js';
import { isInside, readFromDisk } from '../repo/content.js';
import type { Snapshot } from '../repo/snapshot.js';
import type { GateOptions } from './options.js';

const DEFAULT_PATHS = ['.github/wavegate.yml', '.github/wavegate.yaml'];

export interface Configs {
  readonly head: Config;
  /** What applied before the change. The same object as `head` when the change leaves it alone. */
  readonly base: Config;
  /** The file's place in the repository, if it has one. */
  readonly path: string | null;
}

export function loadConfigs(
  root: string,
  { config: named, preset }: Pick<GateOptions, 'config' | 'preset'>,
  head: Snapshot,
  base: Snapshot | undefined,
): Configs {
  const parse = (text: string | undefined, file: string): Config => {
    const config = text === undefined ? DEFAULT_CONFIG : parseConfig(text, file, RULE_NAMES);
    return { ...config, preset: preset ?? config.preset };
  };
  const candidates =
    named === null ? DEFAULT_PATHS : [pathInside(root, named)].filter((path) => path !== undefined);
  const headPath = candidates.find((path) => head.has(path));
  const onDisk = named === null ? undefined : untrackedText(root, named, head, headPath);
  if (named !== null && onDisk !== undefined) {
    const config = parse(onDisk, named);
    return { head: config, base: config, path: null };
  }
  const basePath = candidates.find((path) => base?.has(path));
  const headText = headPath === undefined ? undefined : readTrackedFile(head, headPath);
  const baseText = basePath === undefined ? undefined : base?.peek(basePath);
  const config = parse(headText, headPath ?? '');
  const path = headPath ?? basePath ?? null;
  if (!base || baseText === headText) return { head: config, base: config, path };
  try {
    return { head: config, base: parse(baseText, basePath ?? ''), path };
  } catch (error) {
    // The change that repairs a broken configuration must be able to run.
    if (error instanceof InputError) return { head: config, base: parse(undefined, ''), path };
    throw error;
  }
}

/** A named file is sought from the current folder, then from the checked one. */
function locate(root: string, named: string): string {
  const file = existsSync(named) ? resolve(named) : resolve(root, named);
  return existsSync(dirname(file))
    ? resolve(realpathSync.native(dirname(file)), basename(file))
    : file;
}

function pathInside(root: string, named: string): string | undefined {
  const file = locate(root, named);
  return isInside(root, file) ? relative(root, file).replaceAll(sep, '/') : undefined;
}

/** The named file's text, unless the judged tree holds that same file. */
function untrackedText(
  root: string,
  named: string,
  head: Snapshot,
  path: string | undefined,
): string | undefined {
  if (path === undefined) return readOutsideFile(root, named);
  const content = readFromDisk(root, path);
  const isLink = head.entries.get(path)?.kind === 'link';
  return !isLink && 'text' in content && content.text !== head.peek(path)
    ? content.text
    : undefined;
}

function readTrackedFile(snapshot: Snapshot, path: string): string {
  const text = snapshot.read(path);
  if (text !== undefined) return text;
  throw new InputError(
    `${path}: cannot be read: ${snapshot.problems.get(path) ?? 'it is no file'}`,
  );
}

function readOutsideFile(root: string, named: string): string {
  const file = locate(root, named);
  if (!existsSync(file)) throw new InputError(`no such configuration file: ${named}`);
  const real = realpathSync.native(file);
  const content = readFromDisk(dirname(real), basename(real));
  if ('problem' in content) throw new InputError(`${named}: cannot be read: ${content.problem}`);
  return content.text;
}
