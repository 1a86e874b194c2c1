import { memoize, sole } from '../collections.js';
import { markerLines } from '../formats/scaffold-markers.js';
import { featureOfTest } from './acceptance.js';
import type { Change } from './change.js';
import { deliveriesOf, isDelivered } from './delivery.js';
import { type Feature, featuresOf } from './features.js';
import { roleOf } from './file-roles.js';
import type { Project } from './project.js';

export interface Scaffold {
  readonly path: string;
  readonly line: number;
  readonly feature: Feature | undefined;
}

/** Every live marker outside the documents. */
export const scaffoldsOf = memoize((project: Project): readonly Scaffold[] =>
  project.snapshot
    .search('SCAFFOLD', ['.md'])
    .filter((path) => roleOf(path) !== 'document' && !project.isExcluded(path))
    .flatMap((path) =>
      (project.parse(path, markerLines) ?? []).map((line) => ({
        path,
        line,
        feature: ownerOf(project, path),
      })),
    ),
);

/** Whether the change brings the marker. */
export function isFresh(scaffold: Scaffold, change: Change): boolean {
  const before = change.pathBefore(scaffold.path);
  return before === null || (change.base.parse(before, markerLines) ?? []).length === 0;
}

function ownerOf(project: Project, path: string): Feature | undefined {
  const listing = featuresOf(project).filter((feature) =>
    deliveriesOf(feature).some(({ steps }) => steps.some((step) => step.files.includes(path))),
  );
  const open = listing.filter((feature) => !isDelivered(feature));
  return (
    sole(open.length > 0 ? open : listing) ??
    featureOfTest(project, path) ??
    sole(featuresOf(project))
  );
}
