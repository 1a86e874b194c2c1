import { memoize } from '../../collections.js';
import { waveDocumentsOf } from '../documents/recorded.js';
import type { Project } from '../project.js';
import { acceptanceFilesOf } from '../scenarios/acceptance.js';
import { isBugTest, isSkeleton, suiteOf, withGherkin } from '../scenarios/suite.js';
import type { Context } from '../view.js';
import { comparableName, type Feature } from './features.js';
import { wavesOf } from './waves.js';

// Features that have good reason to go without some waves.

const FIX_IN_NAME = /(?:^|-)(?:fix|bug|bugfix|hotfix)(?:-|$)/;
const ROOT_CAUSE_NOTE =
  /\/(?:bug-?fix\/|(?:[\w-]{1,40}-)?(?:rca|root-cause|bug-report)[\w-]{0,40}\.md$)/i;
const DESIGN_FOLDER = /^docs?\/(?:[^/]{1,80}\/){0,2}(?:adrs?|architecture|decisions|design)\//i;
const WORD = /[\p{L}\p{N}]+/gu;
const NAMES_DESIGN = /design|architect|\badr/i;
const SPEAKS_OF_PORT = /(?:driving|primary|inbound)[ _-](?:port|adapter)|entry[ -]?point/i;
const LISTS_PORTS = /^(?:#{1,6} .{0,60}driving[ -]port|\W{0,6}driving[ -]ports?\W{0,3}:)/im;

/** Known by its id, by the analysis of a root cause, or by having only a bug's tests. */
export function isBugFix(feature: Feature): boolean {
  if (FIX_IN_NAME.test(comparableName(feature.id))) return true;
  if (feature.files.some((path) => ROOT_CAUSE_NOTE.test(path))) return true;
  return suiteOf(feature).length > 0 && suiteOf(feature).every(isBugTest);
}

/** Features whose suite can be judged as a whole: no bug fix, and more than a spike's skeleton. */
export function withFullSuite(context: Context): Feature[] {
  return withGherkin(context).filter((feature) => {
    const waves = wavesOf(feature);
    const beforeDistill = waves.includes('spike') && !waves.includes('distill');
    return !isBugFix(feature) && !(beforeDistill && suiteOf(feature).every(isSkeleton));
  });
}

/** What a feature has in place of a DESIGN wave. The method's letter accepts only a list of ports. */
export function standInForDesign(feature: Feature): 'design' | 'ports' | 'nothing' {
  if (feature.project.config.preset === 'strict')
    return anyMatches(feature, LISTS_PORTS, waveDocumentsOf(feature)) ? 'ports' : 'nothing';
  if (isBugFix(feature) || hasDesignElsewhere(feature)) return 'design';
  return mayNamePorts(feature) ? 'ports' : 'nothing';
}

function anyMatches({ project }: Feature, pattern: RegExp, paths: readonly string[]): boolean {
  return paths.some((path) => pattern.test(project.snapshot.peek(path) ?? ''));
}

/** Only Gherkin can be read for its ports, and small work that starts at DELIVER brings its own. */
function mayNamePorts(feature: Feature): boolean {
  const gherkin = acceptanceFilesOf(feature).map(({ path }) => path);
  const documents = feature.files.filter((path) => path.endsWith('.md'));
  const brief = `${feature.project.config.folders.product}/architecture/brief.md`;
  return (
    gherkin.length === 0 ||
    wavesOf(feature)[0] === 'deliver' ||
    anyMatches(feature, SPEAKS_OF_PORT, [...gherkin, ...documents, brief])
  );
}

/** Whether the product's brief or a decision record names the feature, or a file of its own is a design. */
function hasDesignElsewhere({ project, id, folder, files }: Feature): boolean {
  const words = id.normalize().match(WORD) ?? [];
  const name = new RegExp(words.join('[\\W_]{0,4}'), 'i');
  return (
    files.some((path) => path.endsWith('.md') && NAMES_DESIGN.test(path.slice(folder.length))) ||
    (words.length > 0 && designTextsOf(project).some((text) => name.test(text)))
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
  return paths.map((path) => `${path} ${snapshot.peek(path) ?? ''}`);
});
