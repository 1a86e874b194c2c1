import { memoize } from '../../collections.js';
import { pathMatcher } from '../../formats/globs.js';
import { baseName } from '../../formats/path-names.js';
import { headerOf } from '../../formats/scenarios/gherkin-lines.js';
import {
  comparableName,
  type Feature,
  featureById,
  featureIdAt,
  featureNamed,
  featuresOf,
} from '../features/features.js';
import { evolutionRecordOf } from '../features/finalized.js';
import type { Project } from '../project.js';
import { olderGherkinOf } from './older-gherkin.js';

const GENERIC_NAME =
  /^(?:walking-skeleton|integration-checkpoints|milestones?|scenarios|acceptance|index|main|mod|lib)$/;
const ENDINGS = /(?:\.(?:test|spec|steps))?\.\w{1,10}$/;
const TEST_AFFIX = /^tests?-|-(?:tests?|spec|steps)$/g;
const FEATURE_TAG_PREFIX = /^feature[:=-]/;
const FIX_PREFIXES = ['fix-', 'bugfix-', 'hotfix-', 'fix-bug-'];

const configuredTests = memoize((project: Project) =>
  Object.entries(project.config.features).map(([id, { tests }]) => ({
    id,
    matches: pathMatcher(tests),
  })),
);

export function configuredOwnerId(project: Project, path: string): string | undefined {
  return configuredTests(project).find(({ matches }) => matches(path))?.id;
}

/** A file's name without folders and endings, in the form in which names are compared. */
export function stemOf(path: string): string {
  return comparableName(baseName(path)).replace(ENDINGS, '');
}

export function isGenericName(name: string): boolean {
  return GENERIC_NAME.test(name);
}

/** The feature that the configuration, a Feature tag or the path itself names for a test file. */
export function namedOwnerOf(project: Project, path: string): Feature | undefined {
  const id = configuredOwnerId(project, path) ?? featureIdAt(project, path);
  if (id !== undefined) return featureById(project, id) ?? featureNamed(project, id);
  const isGherkin = path.endsWith('.feature');
  const tags = isGherkin ? (project.parse(path, headerOf)?.tags ?? []) : [];
  const stem = stemOf(path);
  const bare = stem.replace(TEST_AFFIX, '');
  const fixes = bare.startsWith('bug-') ? FIX_PREFIXES.map((fix) => fix + bare.slice(4)) : [];
  const names = [
    ...tags
      .filter((tag) => !isGenericName(tag))
      .flatMap((tag) => [tag, tag.replace(FEATURE_TAG_PREFIX, '')]),
    // A regression test lies in the folder of a component, which a feature may be named after.
    ...(fixes.length > 0 ? [bare, ...fixes] : []),
    ...path.split('/').slice(0, -1).reverse(),
    ...[stem, bare].filter((name) => !isGenericName(name)),
  ];
  const named = names.map((name) => featureNamed(project, name)).find(Boolean);
  if (named || !isGherkin || isOfRemovedFeature(project, path)) return named;
  const [only, another] = featuresOf(project);
  return only && !another && !olderGherkinOf(only).has(path) ? only : undefined;
}

/** For a file that no live feature is named for: whether a finalized one is. */
export function isOfRemovedFeature(project: Project, path: string): boolean {
  const names = [...path.split('/').slice(0, -1), stemOf(path)];
  return names.some((name) => evolutionRecordOf(project, name) !== undefined);
}
