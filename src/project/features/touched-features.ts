import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { baseName } from '../../formats/path-names.js';
import type { Change } from '../change.js';
import { roleOf } from '../code/file-roles.js';
import { featureOfCommit } from '../commits/attribution.js';
import { spanOfChange } from '../commits/span.js';
import { claimsIn } from '../commits/step-commits.js';
import { deliveriesOf, deliveryFilesOf, hasFileOf, roadmapsOf } from '../delivery/delivery.js';
import type { Project } from '../project.js';
import { featureOfTest } from '../scenarios/acceptance.js';
import { isDelivered } from '../work/work.js';
import { type Feature, featureById, featureIdAt, featuresOf } from './features.js';
import { evolutionRecordOf, isFinalized } from './finalized.js';

const FEW_PATHS = 20;

/** The features whose documents, tests or planned files the change edits, or that own one of its commits. */
export function touchedFeatures(change: Change): Feature[] {
  const { head, paths } = change;
  const touched = new Set([
    ...change.commits.map((commit) => featureOfCommit(head, commit)),
    ...claimsIn(spanOfChange(change)).map(({ feature }) => feature),
  ]);
  let changesCode = false;
  for (const path of paths) {
    const id = featureIdAt(head, path);
    const role = roleOf(path);
    if (id !== undefined) touched.add(featureById(head, id));
    else if (role === 'test') {
      // A deleted test may have told its feature by a tag, which only the base can read.
      const owner = featureOfTest(head.snapshot.has(path) ? head : change.base, path);
      touched.add(owner && featureById(head, owner.id));
    }
    changesCode ||= role !== 'document';
  }
  const open = changesCode ? maybeUnderWay(head).filter((feature) => !touched.has(feature)) : [];
  head.snapshot.preload(open.flatMap((feature) => deliveryFilesOf(feature, 'roadmap')));
  for (const feature of open) if (plansAnyOf(feature, paths)) touched.add(feature);
  return featuresOf(head).filter(
    (feature) => touched.has(feature) || paths.has(evolutionRecordOf(head, feature.id) ?? ''),
  );
}

/** Where logs are not committed, every old roadmap looks open, so only a lone one counts. */
function maybeUnderWay(project: Project): Feature[] {
  const planned = featuresOf(project).filter(
    (feature) => !isFinalized(feature) && hasFileOf(feature, 'roadmap'),
  );
  const logged = planned.filter((feature) => hasFileOf(feature, 'log'));
  return planned.length - logged.length > 1 ? logged : planned;
}

function plansAnyOf(feature: Feature, paths: ReadonlySet<string>): boolean {
  const lists = ({ files, testFiles }: RoadmapStep): boolean =>
    files.some((file) => paths.has(file)) || testFiles.some((file) => paths.has(file));
  // The log is the larger file, so it is read last.
  return (
    mayName(feature, paths) &&
    roadmapsOf(feature).some(({ steps }) => steps.some(lists)) &&
    deliveriesOf(feature).some(({ steps }) => steps.some(lists)) &&
    !isDelivered(feature)
  );
}

/** For a few paths, a search of the roadmaps' text is quicker than parsing them. */
function mayName(feature: Feature, paths: ReadonlySet<string>): boolean {
  if (paths.size > FEW_PATHS) return true;
  // JSON may escape any other character.
  const names = [...paths].map((path) => /^[\w.-]*/.exec(baseName(path))?.[0] ?? '');
  return deliveryFilesOf(feature, 'roadmap').some((path) => {
    const text = feature.project.snapshot.peek(path) ?? '';
    return names.some((name) => text.includes(name));
  });
}
