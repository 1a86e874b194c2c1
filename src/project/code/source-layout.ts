import { posix } from 'node:path';
import { groupBy } from '../../collections.js';
import { count } from '../../wording.js';
import { isOwnFile } from '../documents/overview-files.js';
import type { Fact } from '../features/next-action.js';
import type { Project } from '../project.js';
import { roleOf } from './file-roles.js';

const ENDINGS_BY_LANGUAGE: Readonly<Record<string, string>> = {
  TypeScript: 'ts tsx mts cts',
  JavaScript: 'js jsx mjs cjs',
  Python: 'py',
  Rust: 'rs',
  Go: 'go',
  Java: 'java',
  Kotlin: 'kt',
  Scala: 'scala',
  'C#': 'cs',
  'F#': 'fs',
  Swift: 'swift',
  Ruby: 'rb',
  PHP: 'php',
  Elixir: 'ex exs',
  Dart: 'dart',
  C: 'c',
  'C++': 'cc cpp hpp',
  Vue: 'vue',
  Svelte: 'svelte',
  Shell: 'sh',
};
const LANGUAGES = new Map<string, string>(
  Object.entries(ENDINGS_BY_LANGUAGE).flatMap(([language, endings]) =>
    endings.split(' ').map((ending) => [`.${ending}`, language] as const),
  ),
);
const GENERATED = /\.(?:min|generated|g|d|pb)\.\w+$/;
const MOST_LISTED = 4;

/** A style shows when the source has a folder for each of its parts. The first that does is taken. */
const STYLES: readonly (readonly [style: string, parts: readonly RegExp[]])[] = [
  ['hexagonal', [/^adapters?$/, /^(?:ports?|domain|core)$/]],
  ['MVC', [/^models?$/, /^(?:views?|templates)$/, /^controllers?$/]],
  ['layered', [/^(?:domain|core)$/, /^(?:infrastructure|infra|persistence)$/]],
  [
    'layered',
    [
      /^(?:controllers?|api|handlers|routes|presentation)$/,
      /^(?:services?|business)$/,
      /^(?:repositor(?:y|ies)|data|dao)$/,
    ],
  ],
];

/** The languages of the project's own code, the most used first. */
export function languagesOf(project: Project): Fact[] {
  const code = project.files.filter(
    (path) => isOwnFile(path) && !GENERATED.test(path) && roleOf(path) !== 'document',
  );
  const byLanguage = groupBy(code, (path) => LANGUAGES.get(posix.extname(path)));
  byLanguage.delete(undefined);
  return largest(byLanguage, (language) => language ?? '');
}

export function layoutStyleOf(project: Project): Fact | undefined {
  const fileByWord = new Map<string, string>();
  for (const path of project.files.filter(
    (file) => isOwnFile(file) && roleOf(file) === 'production',
  )) {
    // "adapter-duckdb" and "Shop.Domain" name a part as well as a folder of that word alone does.
    for (const word of posix
      .dirname(path)
      .toLowerCase()
      .split(/[/._-]/)) {
      if (!fileByWord.has(word)) fileByWord.set(word, path);
    }
  }
  const words = [...fileByWord.keys()];
  for (const [style, parts] of STYLES) {
    const found = parts.flatMap((part) => words.find((word) => part.test(word)) ?? []);
    const path = fileByWord.get(found[0] ?? '');
    if (path !== undefined && found.length === parts.length)
      return { text: `${style} (${found.join(', ')})`, path, line: 1 };
  }
  return undefined;
}

/** The folders that hold the tests, the fullest first. */
export function testHomesOf(project: Project): Fact[] {
  const tests = project.files.filter(
    (path) =>
      isOwnFile(path) &&
      roleOf(path) === 'test' &&
      (LANGUAGES.has(posix.extname(path)) || path.endsWith('.feature')),
  );
  const homeOf = (path: string): string => posix.dirname(path).split('/').slice(0, 2).join('/');
  return largest(groupBy(tests, homeOf), (home) => `${home}/`);
}

function largest<Key>(
  groups: ReadonlyMap<Key, readonly string[]>,
  nameOf: (key: Key) => string,
): Fact[] {
  return [...groups]
    .sort(([, left], [, right]) => right.length - left.length)
    .slice(0, MOST_LISTED)
    .map(([key, paths]) => ({
      text: `${nameOf(key)}, ${count(paths.length, 'file')}`,
      path: paths.reduce((shortest, path) => (path.length < shortest.length ? path : shortest)),
      line: 1,
    }));
}
