import { featureOfTest } from './acceptance.js';
import type { Change } from './change.js';
import { deliveriesOf, isDelivered } from './delivery.js';
import { type Feature, featureById, featureIdAt, featuresOf } from './features.js';
import { roleOf } from './file-roles.js';
import { featureOfCommit } from './step-commits.js';

/** The features whose documents, tests or planned files the change edits, or that own one of its commits. */
export function touchedFeatures(change: Change): Feature[] {
  const { head, paths } = change;
  const touched = new Set(change.commits.map((commit) => featureOfCommit(head, commit)));
  for (const path of paths) {
    const id = featureIdAt(head, path);
    if (id !== undefined) touched.add(featureById(head, id));
    else if (roleOf(path) === 'test') touched.add(featureOfTest(head, path));
  }
  const plansChangedFile = (feature: Feature): boolean =>
    !isDelivered(feature) &&
    deliveriesOf(feature).some(({ steps }) =>
      steps.some((step) => step.files.some((file) => paths.has(file))),
    );
  return featuresOf(head).filter((feature) => touched.has(feature) || plansChangedFile(feature));
}
