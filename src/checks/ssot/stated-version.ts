import { isVersion, releaseOf } from '../../formats/documents/versions.js';
import { baseName } from '../../formats/path-names.js';
import { type Document, documentsOf } from '../../project/documents/living-documents.js';
import { manifestsOf } from '../../project/documents/overview-files.js';
import { comparableName } from '../../project/features/features.js';
import type { Rule } from '../rule.js';
import { mismatchOf, type VersionCopy, warnedOnce } from './version-copies.js';

// In a shields.io address one dash ends a field, and two stand for a dash.
const SHIELDS_BADGE = /\/badge\/((?:[^-/\s]|--){1,60})-(v?\d(?:[^-/\s)?]|--){1,40})-/g;
const OTHER_BADGE =
  /(?:badgen\.net\/(?:badge|static)\/|[?&]label=)([^/&\s]{1,60})(?:\/|&message=)(v?\d[\w.-]{1,40})/g;
const VERSION_LINE =
  /^\W{0,6}((?:current|latest) (?:version|release)|version)[*_]{0,2}(?::| is| \|)[\s*_`]{1,5}(v?\d{1,9}\.\d{1,9}\.\d(?:[\w.-]{0,30}\w)?)/i;
const OWN_LABELS = ['version', 'release', 'latest', 'v', 'current-version'];
const TOP_LINES = 15;

export const statedVersion: Rule = {
  id: 'ssot/stated-version',
  summary: 'A badge or a version line in a README or CLAUDE.md disagrees with the manifest.',
  why: 'It is the first thing that a reader learns about the project, and it is wrong.',
  fix: 'Update it, or use a badge that reads the version from the registry.',
  levels: { recommended: 'warning', strict: 'error' },
  run: warnedOnce(function* ({ project }) {
    const manifests = manifestsOf(project);
    if (!manifests.some(({ version }) => version)) return;
    const labels = [
      ...OWN_LABELS,
      ...manifests.map(({ name }) => comparableName(baseName(name?.value ?? ''))),
    ];
    for (const document of documentsOf(project).filter(({ isGuide }) => isGuide)) {
      for (const { isCertain, ...copy } of copiesIn(document, labels)) {
        const found = mismatchOf(copy, manifests);
        // "1.2" on a badge covers every 1.2.x.
        if (
          !found ||
          (copy.version.split('.').length === 2 &&
            `${releaseOf(found.truth)}.0.`.startsWith(`${copy.version.replace(/^v/, '')}.`))
        )
          continue;
        yield isCertain ? found : { ...found, atMost: 'notice' };
      }
    }
  }),
};

function copiesIn(
  { path, page: { prose } }: Document,
  labels: readonly string[],
): (VersionCopy & { isCertain: boolean })[] {
  const firstSection = prose.findIndex((text) => text.startsWith('## '));
  return prose.flatMap((text, index) => {
    const place = { path, line: index + 1 };
    const badges = [...text.matchAll(SHIELDS_BADGE), ...text.matchAll(OTHER_BADGE)]
      .filter(([, label = '']) => labels.includes(comparableName(label.replace(/--|%20/g, '-'))))
      .map(([, , version = '']) => ({
        ...place,
        what: 'The badge',
        version: version.replaceAll('--', '-'),
        isCertain: !text.startsWith('|'),
      }));
    const [, label = '', version = ''] = VERSION_LINE.exec(text) ?? [];
    // Further down, a version may be a dependency's or the document's own.
    const isAtTop =
      index < (firstSection === -1 ? TOP_LINES : firstSection) && /^readme/i.test(path);
    const stated = {
      ...place,
      what: 'This line',
      version,
      isCertain: isAtTop || /^current version/i.test(label),
    };
    return [...badges, stated].filter((copy) => isVersion(copy.version));
  });
}
