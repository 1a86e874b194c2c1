import { presenceIn } from '../../repo/past.js';
import { firstWritersIn, spanOf } from '../commits/span.js';
import type { Context } from '../view.js';

/** A line that looks wrong today, with the paths whose past would settle it. */
export interface Doubt {
  /** Null for the pull request's description. */
  readonly document: string | null;
  readonly text: string;
  readonly paths: readonly string[];
}

/** The commit that wrote a line, and which of the doubt's paths were there before and after it. */
export interface Past {
  readonly commit: string;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** Looks all doubts up in one batch. A line that is not committed has no past. */
export function pastOf<Item extends Doubt>(
  context: Context,
  doubts: readonly Item[],
): Map<Item, Past> {
  const { history } = context.project;
  const lines = doubts.flatMap((doubt) =>
    doubt.document === null ? [] : [{ path: doubt.document, text: doubt.text, doubt }],
  );
  if (!history || lines.length === 0) return new Map();
  const origins = [...firstWritersIn(spanOf(context), lines)];
  const isIn = presenceIn(
    history,
    origins.flatMap(([{ doubt }, commit]) =>
      doubt.paths.flatMap((path) => [[commit, path] as const, [`${commit}^`, path] as const]),
    ),
  );
  return new Map(
    origins.map(([{ doubt }, commit]) => [
      doubt,
      {
        commit,
        before: doubt.paths.filter((path) => isIn(`${commit}^`, path)),
        after: doubt.paths.filter((path) => isIn(commit, path)),
      },
    ]),
  );
}

/** An audit without the whole history cannot tell what the tree held when a line was written. */
export function lacksPast({ project: { history }, change }: Context): boolean {
  return change === null && (history === null || history.shallow);
}
