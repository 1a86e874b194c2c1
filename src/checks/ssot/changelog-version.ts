import {
  compareReleases,
  latestRelease,
  parseChangelog,
  prereleaseOf,
} from '../../formats/documents/versions.js';
import { changelogOf, manifestsOf } from '../../project/documents/overview-files.js';
import type { Rule } from '../rule.js';
import { mismatchOf, warnedOnce } from './version-copies.js';

export const changelogVersion: Rule = {
  id: 'ssot/changelog-version',
  summary: "The changelog's latest release is not the manifest's version.",
  why: 'Users read the changelog to learn what the version that they have contains.',
  fix: 'Add the release to the changelog, or bump the manifest.',
  levels: { recommended: 'warning', strict: 'error' },
  run: warnedOnce(function* ({ project }) {
    const path = changelogOf(project);
    const manifests = manifestsOf(project);
    if (path === undefined || !manifests.some(({ version }) => version)) return;
    const changelog = project.parse(path, parseChangelog);
    const latest = changelog && latestRelease(changelog);
    const found =
      latest && mismatchOf({ ...latest, path, what: "The changelog's latest release" }, manifests);
    if (!found) return;
    // Some teams bump the manifest first, and collect the next release's entries under Unreleased.
    const isAhead = compareReleases(found.truth, latest.version) > 0;
    const isBeingPrepared = isAhead && (changelog.hasPending || prereleaseOf(found.truth) !== '');
    yield isBeingPrepared ? { ...found, atMost: 'notice' } : found;
  }),
};
