import { memoize } from '../../../collections.js';
import { codeLanguageOf, maskCode } from '../../../formats/code/mask.js';
import { filled, spellingOf, tokensOf } from '../../../formats/code/test-bodies.js';
import type { Change } from '../../change.js';
import type { Project } from '../../project.js';
import { roleOf } from '../file-roles.js';
import {
  isInstalled,
  isLoadedByRunner,
  isProductionCode,
  isTestSide,
  namesDependencies,
} from '../test-side.js';
import { sourceFileAt } from '../test-sources.js';
import { sourceEditsOf } from './source-edits.js';

/** The lines that an edit takes out of a text, and those that it puts in. */
export interface TextEdit {
  readonly path: string;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

export interface SupportEdit extends TextEdit {
  /** The file declares tests, so the edit bears on those alone. */
  readonly isLocal: boolean;
}

// Lines that a new test brings along, and that do nothing to the old ones.
const IMPORT =
  /^(?:import\b|from \S{1,300} import\b|using |use |(?:const|let|var) .{1,300}\brequire\()/;
const OPENS_GROUP = /^(?:(?:test\.)?(?:describe|suite|context)\b|class Test)/;
const NAME_OR_CLOSER = /^(?:[\w"./ -]{1,200},?|[)\]};]{1,9}(?: from .{1,300})?|end)$/;

export function editBetween(
  path: string,
  before: readonly string[],
  after: readonly string[],
): TextEdit {
  const lacking = (lines: readonly string[], others: readonly string[]): string[] => {
    const counts = new Map<string, number>();
    for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
    return lines.filter((line) => {
      const left = counts.get(line) ?? 0;
      counts.set(line, left - 1);
      return left <= 0;
    });
  };
  return { path, removed: lacking(before, after), added: lacking(after, before) };
}

/** The edits to what old tests rest on: helpers, hooks, fixtures, snapshots and the runner's settings. */
export const supportEditsOf = memoize((change: Change): readonly SupportEdit[] => {
  const { base, head } = change;
  const files = change.files.filter(({ before, after }) => {
    const path = after ?? before ?? '';
    const isUsedBefore = before !== null || isLoadedByRunner(path);
    return isUsedBefore && isTestSide(path) && !isInstalled(path) && !namesDependencies(path);
  });
  base.snapshot.preload(files.flatMap(({ before }) => before ?? []));
  head.snapshot.preload(files.flatMap(({ after }) => after ?? []));
  return files.flatMap(({ before, after }) => {
    const path = after ?? before ?? '';
    const isLocal = before !== null && sourceFileAt(base, before).tests.length > 0;
    if (isLocal && after === null) return [];
    const linesOf = isLocal ? linesOutsideTests : linesIn;
    const [was, now] = [linesOf(base, before ?? ''), linesOf(head, after ?? '')];
    const edit = { ...editBetween(path, was, now), isLocal };
    const isBinary = was.length + now.length === 0 && head.snapshot.peek(path) === undefined;
    const isSame = spellingOf(was.join('\n')) === spellingOf(now.join('\n'));
    return isBinary || !(isSame || (isLocal && onlyMakesRoom(edit))) ? edit : [];
  });
});

/** Whether an edit only widens the imports, or opens a group for new tests. */
function onlyMakesRoom({ removed, added }: TextEdit): boolean {
  const kept = new Set(tokensOf(added.join('\n')));
  return (
    tokensOf(removed.join('\n')).every((token) => kept.has(token)) &&
    added.every((line) => [IMPORT, OPENS_GROUP, NAME_OR_CLOSER].some((kind) => kind.test(line)))
  );
}

function linesOutsideTests(project: Project, path: string): readonly string[] {
  return sourceFileAt(project, path).rest;
}

function linesIn({ snapshot }: Project, path: string): string[] {
  const text = snapshot.peek(path) ?? '';
  const language = codeLanguageOf(path);
  return filled((language ? maskCode(text, language).withStrings : text).split('\n'));
}

export function editsOldTests(change: Change): boolean {
  return sourceEditsOf(change).rewritten.length > 0 || supportEditsOf(change).length > 0;
}

/** Whether the change edits code, or a data file that was there before, such as a template. */
export function editsProduct({ files }: Change): boolean {
  return files.some(({ before, after }) => {
    const path = after ?? before ?? '';
    const isData = before !== null && roleOf(path) === 'other' && !path.startsWith('.');
    return isProductionCode(path) || (isData && !isTestSide(path) && !isInstalled(path));
  });
}

/** The names that the change takes out of production code, as a renaming does. */
export const retiredNamesOf = memoize(({ base, head, paths }: Change): ReadonlySet<string> => {
  const code = [...paths].filter(isProductionCode);
  const namesIn = (project: Project): Set<string> => {
    project.snapshot.preload(code);
    const texts = code.map((path) => linesIn(project, path).join('\n'));
    return new Set(texts.flatMap((text) => text.match(/\b[A-Za-z_]\w*/g) ?? []));
  };
  const kept = namesIn(head);
  return new Set([...namesIn(base)].filter((name) => !kept.has(name)));
});
