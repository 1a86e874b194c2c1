import type { Change } from '../change.js';
import { roleOf } from '../code/file-roles.js';
import { featureOfCommit } from '../commits/named-feature.js';
import { spanOfChange } from '../commits/span.js';
import { claimsIn } from '../commits/step-commits.js';
import type { Project } from '../project.js';
import { featureOfTest } from '../scenarios/acceptance.js';
import { mayPlan } from '../work/listings.js';
import { isAtddPure } from '../work/slice-trailer-layout.js';
import type { Unit } from '../work/unit.js';
import { isDelivered, layoutOf, unitsOf } from '../work/work.js';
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
  for (const feature of isAtddPure(head) ? featuresOf(head) : [])
    if (unitsOf(feature).some((unit) => unit.claimIn(change)?.isNew)) touched.add(feature);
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
  head.snapshot.preload(open.flatMap((feature) => layoutOf(feature).plansOf(feature)));
  for (const feature of open) if (plansAnyOf(feature, paths)) touched.add(feature);
  return featuresOf(head).filter(
    (feature) => touched.has(feature) || paths.has(evolutionRecordOf(head, feature.id) ?? ''),
  );
}

/** Where logs are not committed, every old roadmap looks open, so only a lone one counts. */
function maybeUnderWay(project: Project): Feature[] {
  const planned = featuresOf(project).filter(
    (feature) => !isFinalized(feature) && layoutOf(feature).plansOf(feature).length > 0,
  );
  const logged = planned.filter((feature) => layoutOf(feature).recordsOf(feature).length > 0);
  return planned.length - logged.length > 1 ? logged : planned;
}

function plansAnyOf(feature: Feature, paths: ReadonlySet<string>): boolean {
  const lists = ({ files, testFiles }: Unit): boolean =>
    files.some((file) => paths.has(file)) || testFiles.some((file) => paths.has(file));
  const mayList = paths.size > FEW_PATHS || mayPlan(feature, [...paths]);
  return mayList && unitsOf(feature).some(lists) && !isDelivered(feature);
}
