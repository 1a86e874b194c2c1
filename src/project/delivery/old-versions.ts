import { deliveryFileName, parseRoadmapFile } from '../../formats/delivery/delivery-files.js';
import { LimitExceeded, orLimit } from '../../formats/limits.js';
import { type CommitEdit, folderEditsIn, type Span } from '../commits/span.js';
import type { Parser } from '../project.js';

/** Parses a past version of a file. One that cannot be had reads as empty. */
export function parseVersion<Value>(
  text: string | undefined,
  path: string,
  parser: Parser<Value>,
): Value {
  const result = orLimit(() => parser(text ?? '', path));
  return result instanceof LimitExceeded ? parser('', path) : result;
}

export function roadmapEditsIn(span: Span, featureId: string): CommitEdit[] {
  return folderEditsIn(span, featureId).filter(
    ({ path }) => deliveryFileName(path)?.kind === 'roadmap',
  );
}

/** For each feature, the step ids of every roadmap that the span edits, before and after. */
export function idsOncePlanned(
  span: Span,
  featureIds: readonly string[],
): Map<string, Set<string>> {
  const { history } = span.project;
  const versionsOf = (featureId: string): { id: string; path: string }[] =>
    roadmapEditsIn(span, featureId).flatMap(({ beforeId, afterId, path }) =>
      [beforeId, afterId].filter((id) => id !== null).map((id) => ({ id, path })),
    );
  history?.blobs.load(featureIds.flatMap(versionsOf).map(({ id }) => id));
  return new Map(
    featureIds.map((featureId) => {
      const steps = [...new Map(versionsOf(featureId).map(({ id, path }) => [id, path]))].flatMap(
        ([id, path]) => parseVersion(history?.textOf(id), path, parseRoadmapFile).steps,
      );
      return [featureId, new Set(steps.map(({ id }) => id))];
    }),
  );
}
