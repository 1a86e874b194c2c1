import { groupBy } from '../../collections.js';
import { recentHistoryOf } from '../commits/span.js';
import { stepCommitsIn } from '../commits/step-commits.js';
import type { Project } from '../project.js';
import { WAVES } from './waves.js';

const IN_WAVE = `(?:${WAVES.join('|')})/(?:wave-decisions\\.md|user-stories\\.md|roadmap\\.json|execution-log\\.json)`;
const AT_TOP = 'feature-delta\\.md|handoff\\.json|execution-log\\.json';
/** A file that the method writes, with the folder that holds its feature's folder. */
const METHOD_FILE = new RegExp(`^(.{1,200}?)/[^/]+/(?:${IN_WAVE}|${AT_TOP})$`);
const SETTING = '.github/wavegate.yml';

/** For a project without features that shows signs of the method: how to point the gate at them. */
export function adviceOnNoFeatures(project: Project): string | undefined {
  const { snapshot, config, files } = project;
  const byRoot = groupBy(files, (path) => METHOD_FILE.exec(path)?.[1]);
  const [root, [example] = []] =
    [...byRoot]
      .filter(([folder]) => folder !== undefined)
      .sort(([, left], [, right]) => right.length - left.length)[0] ?? [];
  if (root !== undefined)
    return `${example ?? root} looks like part of one. To check those, set "folders: { features: ${root} }" in ${SETTING}.`;
  const folder = ['.nwave', config.folders.evolution].find((each) => snapshot.hasFolder(each));
  if (folder === undefined && stepCommitsIn(recentHistoryOf(project)).length === 0)
    return undefined;
  const sign = folder === undefined ? 'Step-Id trailers' : `${folder}/`;
  return `The repository has ${sign}: if its features are elsewhere, name their folder as folders.features in ${SETTING}.`;
}
