import { scaffoldsCheck } from '../checks/scaffolds/index.js';
import { NO_EVIDENCE } from '../project/evidence.js';
import { type Feature, featureIdAt } from '../project/features/features.js';
import { adviceOnNoFeatures } from '../project/features/no-features.js';
import { type ProjectSummary, summarizeProject } from '../project/features/project-summary.js';
import type { Project } from '../project/project.js';
import { branchOf } from '../repo/branches.js';
import { editsOf } from '../repo/commit-edits.js';
import { boardOf, type BoardRow, boardSections } from './board.js';
import { EMPTY_REPORT, type Report } from './report.js';
import { Workspace, type WorkspaceOptions } from './workspace.js';

export interface Status extends Report {
  readonly project: ProjectSummary;
  readonly features: readonly BoardRow[];
}

/** What the project is, and where its features stand. It judges nothing. */
export function readStatus(options: WorkspaceOptions): Status {
  const { view, repository } = new Workspace(options);
  const { project } = view;
  const features = boardOf(latestFirst(project, view.features));
  const markers = scaffoldsCheck.data?.({ ...view, evidence: NO_EVIDENCE }, []).scaffolds ?? [];
  const scaffolds = markers.filter(
    ({ feature }) => options.features.length === 0 || options.features.includes(feature ?? ''),
  );
  return {
    ...EMPTY_REPORT,
    project: summarizeProject(project, repository && branchOf(repository)),
    features,
    scaffolds,
    sections: boardSections(features),
    note:
      features.length === 0
        ? `Features: not found under ${project.featureRoots.join('/ or ')}/. ${adviceOnNoFeatures(project) ?? ''}`.trimEnd()
        : undefined,
  };
}

/** By the last commit to each folder. One with no commit yet is the latest of all. */
function latestFirst(project: Project, features: readonly Feature[]): Feature[] {
  const { history } = project;
  if (!history || features.length < 2) return [...features];
  const ages = new Map<string | undefined, number>();
  const commits = history.log([], project.featureRoots);
  for (const { path } of commits.flatMap(editsOf(history, commits))) {
    const id = featureIdAt(project, path);
    if (!ages.has(id)) ages.set(id, ages.size);
  }
  return features.toSorted((left, right) => (ages.get(left.id) ?? -1) - (ages.get(right.id) ?? -1));
}
