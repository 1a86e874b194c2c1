import { memoize } from '../../collections.js';
import { titleKey } from '../../formats/code/titles.js';
import type { Project } from '../project.js';
import { acceptanceFilesOf, isBugTestFile } from '../scenarios/acceptance.js';
import { type Feature, isFix } from './features.js';

// Features that have good reason to go without some waves.

const ROOT_CAUSE_NOTE =
  /\/(?:bug-?fix\/|(?:[\w-]{1,40}-)?(?:rca|root-cause|bug-report)[\w-]{0,40}\.md$)/i;
const DESIGN_FOLDER = /^docs?\/(?:[^/]{1,80}\/){0,2}(?:adrs?|architecture|decisions|design)\//i;
const NAMES_DESIGN = /design|architect|\badr/i;

/** Known by its id, by the analysis of a root cause, or by having only a bug's tests. */
export function isBugFix(feature: Feature): boolean {
  if (isFix(feature) || feature.files.some((path) => ROOT_CAUSE_NOTE.test(path))) return true;
  const gherkin = acceptanceFilesOf(feature);
  return gherkin.length > 0 && gherkin.every(({ path }) => isBugTestFile(path));
}

/** Whether the product's brief or a decision record names the feature, or a file of its own is a design. */
export function hasDesignElsewhere({ project, id, folder, files }: Feature): boolean {
  const key = titleKey(id);
  return (
    files.some((path) => path.endsWith('.md') && NAMES_DESIGN.test(path.slice(folder.length))) ||
    (key !== '' && designTextsOf(project).some((letters) => letters.includes(key)))
  );
}

const designTextsOf = memoize(({ snapshot, config: { folders } }: Project): readonly string[] => {
  const paths = snapshot.paths.filter(
    (path) =>
      path.endsWith('.md') &&
      !path.startsWith(`${folders.features}/`) &&
      (DESIGN_FOLDER.test(path) || path.startsWith(`${folders.product}/architecture/`)),
  );
  snapshot.preload(paths);
  return paths.map((path) => titleKey(`${path} ${snapshot.peek(path) ?? ''}`));
});
