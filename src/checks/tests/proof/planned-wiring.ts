import type { RoadmapStep } from '../../../formats/roadmap.js';
import type { Change } from '../../../project/change.js';
import { openStepsOf } from '../../../project/delivery.js';
import { type StepWork, stepWorkOf } from '../../../project/step-work.js';
import { isTestSide } from '../../../project/test-side.js';

const WIRING = /\bwir(?:e|es|ed|ing)\b|composition root|\bintegrat(?:e|es|ed)\b/i;
const ENTRY_POINT =
  /(?:^|\/)(?:(?:main|index|app|cli|server|root|engine|container|wiring|routes?|handlers?|bootstrap|composition)\.|(?:cmd|cli|ui|pages|components|handlers?|routes|controllers)\/)/i;

function editsEntryPoint({ files }: RoadmapStep): boolean {
  return files.some((path) => ENTRY_POINT.test(path) && !isTestSide(path));
}

/**
 * A roadmap may build from the inside out, and leave the call to a step that is still to come.
 * Where the roadmap is not committed, any step may be such a one.
 */
export function mayBeWiredLater(
  change: Change,
  { step, delivery }: StepWork,
  name: string,
): boolean {
  if (!step || !delivery) return true;
  const delivered = new Set(stepWorkOf(change).map((work) => work.step));
  const following = new Set(delivery.steps.slice(delivery.steps.indexOf(step) + 1));
  return openStepsOf(delivery).some((later) => {
    if (!following.has(later) || delivered.has(later)) return false;
    const plan = JSON.stringify(later.fields);
    return (
      plan.includes(name) || WIRING.test(plan) || (editsEntryPoint(later) && !editsEntryPoint(step))
    );
  });
}
