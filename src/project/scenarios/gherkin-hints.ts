import { posix } from 'node:path';
import { groupBy, memoize, sole } from '../../collections.js';
import { headerOf } from '../../formats/scenarios/gherkin-lines.js';
import { type Feature, featureIdAt, featureNamed, featuresOf } from '../features/features.js';
import { isDelta, waveFolderOf } from '../features/waves.js';
import type { Project } from '../project.js';
import { isGenericName, stemOf } from './test-owners.js';

// Weaker evidence of a Gherkin file's feature, for a file whose path and tags name none.

const WORD_OR_PATH = /[\p{L}\d_./-]+/gu;
// An id of one word, such as "search", would be found in any prose.
const COMPOUND_NAME = /[-_]/;

const copiesByName = memoize((project: Project) => {
  const copies = featuresOf(project).flatMap((feature) =>
    feature.files.filter((path) => path.endsWith('.feature')).map((path) => ({ feature, path })),
  );
  return groupBy(copies, ({ path }) => stemOf(path));
});

/** The one feature that keeps a copy of the file or, failing that, is named in its header. */
export function hintedOwnerOf(project: Project, path: string): Feature | undefined {
  const stem = stemOf(path);
  const copies = isGenericName(stem) ? [] : (copiesByName(project).get(stem) ?? []);
  const named = wordsOf(project.parse(path, headerOf)?.text ?? '').flatMap((word) => {
    const id = featureIdAt(project, word);
    const isId = id !== undefined || (COMPOUND_NAME.test(word) && !isGenericName(word));
    return (isId ? featureNamed(project, id ?? word) : undefined) ?? [];
  });
  return sole(copies.map(({ feature }) => feature)) ?? sole(named);
}

function wordsOf(text: string): string[] {
  return (text.match(WORD_OR_PATH) ?? []).map((word) => word.replace(/\.$/, ''));
}

function pathsCitedIn(text: string): string[] {
  return wordsOf(text).filter((word) => word.includes('/'));
}

function citingDocumentsOf(feature: Feature): string[] {
  return feature.files.filter(
    (path) =>
      isDelta(path) ||
      path.endsWith('/roadmap.json') ||
      (path.endsWith('.md') && waveFolderOf(feature, path) === 'distill'),
  );
}

/** The paths that a feature's DISTILL documents and roadmap cite. A folder has no closing "/". */
export const citationsOf = memoize((feature: Feature): ReadonlySet<string> => {
  const cited = citingDocumentsOf(feature).flatMap(
    (path) => feature.project.parse(path, pathsCitedIn) ?? [],
  );
  return new Set(cited.map((path) => path.replace(/^\.\/|\/$/g, '')));
});

const citersByPath = memoize((project: Project) => {
  project.snapshot.preload(featuresOf(project).flatMap(citingDocumentsOf));
  const citations = featuresOf(project).flatMap((feature) =>
    Array.from(citationsOf(feature), (path) => ({ feature, path })),
  );
  return groupBy(citations, ({ path }) => path);
});

/** The one feature that cites the file or, where none does and it may be asked, its folder. */
export function citedOwnerOf(
  project: Project,
  path: string,
  byFolder: boolean,
): Feature | undefined {
  const citers =
    citersByPath(project).get(path) ??
    (byFolder ? citersByPath(project).get(posix.dirname(path)) : undefined);
  return sole((citers ?? []).map(({ feature }) => feature));
}
