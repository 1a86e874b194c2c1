import { posix } from 'node:path';
import { titleKey } from '../../../formats/code/titles.js';
import type { RoadmapStep } from '../../../formats/delivery/roadmap.js';
import type { Change } from '../../change.js';
import { isProductionCode, isTestSide } from '../../code/test-side.js';
import { type StepWork, stepWorkOf } from '../../commits/step-work.js';
import { openStepsOf } from '../../delivery/delivery.js';

const WIRING = /\bwir(?:e|es|ed|ing)\b|composition root|\bintegrat(?:e|es|ed)\b/i;
const ENTRY_POINT =
  /(?:^|\/)(?:(?:main|index|app|cli|server|root|engine|container|wiring|routes?|handlers?|bootstrap|composition)\.|(?:cmd|cli|ui|pages|components|handlers?|routes|controllers)\/)/i;

function editsEntryPoint({ files }: RoadmapStep): boolean {
  return files.some((path) => ENTRY_POINT.test(path) && !isTestSide(path));
}

function stemOf(path: string): string {
  return titleKey(posix.parse(path).name);
}

/** As "draft_service.py" does on "draft.py". */
function buildsOn({ files }: RoadmapStep, path: string): boolean {
  const stem = stemOf(path);
  return files.some(
    (file) => isProductionCode(file) && stemOf(file) !== stem && stemOf(file).startsWith(stem),
  );
}

/**
 * A roadmap may build from the inside out, and leave the call to a step that is still to come.
 * Where the roadmap is not committed, any step may be such a one.
 */
export function mayBeWiredLater(
  change: Change,
  { step, delivery }: StepWork,
  { name, path }: { readonly name: string; readonly path: string },
): boolean {
  if (!step || !delivery) return true;
  const delivered = new Set(stepWorkOf(change).map((work) => work.step));
  const following = new Set(delivery.steps.slice(delivery.steps.indexOf(step) + 1));
  // A scenario goes through the driving port, so a step that has one must wire its own code in.
  const isInnerLayer = step.scenarioName === null;
  return openStepsOf(delivery).some((later) => {
    if (!following.has(later) || delivered.has(later)) return false;
    const plan = JSON.stringify(later.fields);
    return (
      plan.includes(name) ||
      WIRING.test(plan) ||
      (editsEntryPoint(later) && !editsEntryPoint(step)) ||
      (isInnerLayer && (later.dependsOn.includes(step.id) || buildsOn(later, path)))
    );
  });
}
