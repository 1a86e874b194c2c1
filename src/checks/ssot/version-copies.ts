import type { Field } from '../../formats/code/manifests.js';
import {
  isSameVersion,
  isVersion,
  prereleaseOf,
  releaseOf,
  type StatedVersion,
} from '../../formats/documents/versions.js';
import type { ManifestFile } from '../../project/documents/overview-files.js';
import type { Context, Observation, Severity } from '../rule.js';

/** A place that repeats the version. */
export interface VersionCopy extends StatedVersion {
  readonly path: string;
  /** How a message names it. */
  readonly what: string;
}

export interface Mismatch extends Observation {
  /** The version that the manifest holds. */
  readonly truth: string;
}

const IN_DEVELOPMENT = /snapshot|dev|next/;

/** How a copy disagrees with the manifests; undefined if one of them agrees, or none holds a version. */
export function mismatchOf(
  copy: VersionCopy,
  manifests: readonly ManifestFile[],
): Mismatch | undefined {
  const versioned = manifests.flatMap(({ path, version }) =>
    isReal(version) ? [{ ...version, path }] : [],
  );
  const [truth] = versioned;
  if (
    !truth ||
    releaseOf(copy.version) === '' ||
    versioned.some(({ value }) => agrees(copy.version, value))
  )
    return undefined;
  return {
    subject: `${copy.what} ${copy.version} ${truth.value}`,
    truth: truth.value,
    path: copy.path,
    line: copy.line,
    related: [{ path: truth.path, line: truth.line, text: `version ${truth.value}` }],
    message: `${copy.what} says ${copy.version}, but ${truth.path} says ${truth.value}. The manifest is the source of truth: update the copy, or bump the manifest if it was forgotten.`,
    atMost: ceilingFor(truth, manifests),
  };
}

/** A copy that already differed at the base is a notice: no one needs telling at every release. */
export function warnedOnce(
  find: (context: Pick<Context, 'project' | 'change'>) => Iterable<Observation>,
): (context: Context) => Observation[] {
  return (context) => {
    const { change } = context;
    const found = [...find(context)];
    const before = change && found.length > 0 ? find({ project: change.base, change: null }) : [];
    const stale = new Set([...before].map(({ path }) => path));
    return found.map((seen) => (stale.has(seen.path) ? { ...seen, byDefault: 'notice' } : seen));
  };
}

// 0.0.0 stands in for a version that the release sets.
function isReal(version: Field | undefined): version is Field {
  return version !== undefined && isVersion(version.value) && releaseOf(version.value) !== '';
}

function agrees(copy: string, truth: string): boolean {
  const isSameRelease = releaseOf(copy) === releaseOf(truth);
  return isSameVersion(copy, truth) || (isSameRelease && IN_DEVELOPMENT.test(prereleaseOf(truth)));
}

function ceilingFor(
  truth: Field & { path: string },
  manifests: readonly ManifestFile[],
): Severity | undefined {
  // The product may be the named module that has no version, and this manifest only its tooling.
  const mayBeTooling = manifests.some(
    ({ name, version }) => name !== undefined && !isReal(version),
  );
  // Between releases a manifest runs ahead of the copies, which name the last release.
  return mayBeTooling || IN_DEVELOPMENT.test(prereleaseOf(truth.value)) ? 'notice' : undefined;
}
