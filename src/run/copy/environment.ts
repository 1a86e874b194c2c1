import { delimiter, join } from 'node:path';
import { childEnvironment } from '../command.js';
import type { Places } from './places.js';

const REGEX_SYNTAX = /[\\^$.*+?()[\]{}|]/g;

/**
 * Rewrites every mention of the checkout in a command, glob or variable to name the copy.
 * `aliases` are other spellings of its path, and the `kept` folders inside it stay as they are.
 */
export function relocator(
  { checkout, copy }: Places,
  aliases: readonly string[],
  kept: readonly string[],
): (text: string) => string {
  const anyOf = (paths: readonly string[]): string =>
    paths.map((path) => path.replace(REGEX_SYNTAX, '\\$&')).join('|');
  const nameEnd = '(?![\\w.@+-])';
  const unlessKept = kept.length === 0 ? '' : `(?![\\\\/](?:${anyOf(kept)})${nameEnd})`;
  const mention = new RegExp(
    `(?<![\\w.~}*)-])(?:${anyOf([checkout, ...aliases])})${nameEnd}${unlessKept}`,
    'g',
  );
  return (text) => text.replace(mention, () => copy);
}

interface CopyTraits {
  /** The checked folder, in the copy. */
  readonly root: string;
  readonly pythonHook: string;
  readonly sharesVirtualEnvironment: boolean;
}

/** What to add to the environment so that no tool reads or writes the checkout's code or caches. */
export function copyEnvironment(
  relocate: (text: string) => string,
  { root, pythonHook, sharesVirtualEnvironment }: CopyTraits,
): Record<string, string> {
  const moved = Object.entries(childEnvironment([])).flatMap(([name, value]) =>
    relocate(value) === value ? [] : [[name, relocate(value)] as const],
  );
  const env: Record<string, string> = Object.fromEntries(moved);
  const current = (name: string): string => env[name] ?? process.env[name] ?? '';
  return {
    ...env,
    PWD: root,
    PYTHONPATH: [pythonHook, current('PYTHONPATH')].filter(Boolean).join(delimiter),
    // Cargo tells versions apart by their age, so a shared folder would mix base and head.
    CARGO_TARGET_DIR: join(root, 'target'),
    CARGO_BUILD_BUILD_DIR: join(root, 'target'),
    // These would reinstall, and so point the checkout's own dependencies at the copy.
    ...(sharesVirtualEnvironment ? { UV_NO_SYNC: '1' } : {}),
    pnpm_config_verify_deps_before_run: 'false',
    NX_DAEMON: 'false',
  };
}
