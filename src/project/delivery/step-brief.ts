import { sole } from '../../collections.js';
import { InputError } from '../../errors.js';
import { textAt } from '../../formats/data/loose-data.js';
import { type Cycle, isGreen, isSettled } from '../../formats/delivery/cycles.js';
import { logPathFor } from '../../formats/delivery/delivery-files.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { noStepsIn } from '../../formats/handoff/handoff-files.js';
import { shortList, unknownName } from '../../wording.js';
import { roleOf } from '../code/file-roles.js';
import { wholeHistoryOf } from '../commits/span.js';
import { stepsById, stepsDeliveredIn } from '../commits/step-commits.js';
import { type Feature, hasHandoff } from '../features/features.js';
import { listsFile } from '../work/planned-files.js';
import {
  closingEventOf,
  cycleOf,
  deliveriesOf,
  type Delivery,
  eventsByStep,
  logsOf,
  rigorOf,
  roadmapsOf,
} from './delivery.js';
import { decisionsBearingOn } from './step-decisions.js';

/** All that an agent is told about one step. */
export interface StepBrief {
  readonly feature: string;
  readonly step: string;
  readonly agent: string;
  /** Null where the agent inherits its model. */
  readonly model: string | null;
  readonly roadmap: string;
  readonly log: string;
  readonly phases: Cycle;
  readonly refactorPass: boolean;
  readonly fields: RoadmapStep['fields'];
  readonly files: readonly string[];
  readonly decisions: readonly { path: string; line: number; text: string }[];
  readonly advice: 'start' | 'restart' | 'resume' | 'done';
  /** The phase to begin with; null when the step is done. */
  readonly nextPhase: string | null;
}

export interface BriefRequest {
  readonly step: string;
  readonly agent: string | undefined;
  /** Part of the path of the roadmap that is meant. */
  readonly roadmap: string | undefined;
  /** The files with edits that are not committed. */
  readonly edited: readonly string[];
}

const DEFAULT_AGENT = 'nw-software-crafter';
const MOST_IDS = 200;

export function briefOf(feature: Feature, request: BriefRequest): StepBrief {
  if (hasHandoff(feature)) throw noStepsIn(feature.folder);
  const { delivery, step } = findStep(feature, request);
  const roadmap = delivery.roadmap?.path ?? '';
  const waiting = unfinishedDependencies(delivery, step);
  if (waiting.length > 0) {
    throw new InputError(
      `step ${step.id} depends on ${waiting.join(', ')}, which must be done first (${roadmap})`,
    );
  }
  const { model, refactorPass } = rigorOf(feature.project);
  return {
    feature: feature.id,
    step: step.id,
    agent: request.agent ?? (textAt(step.fields, ['agent']) || DEFAULT_AGENT),
    model,
    roadmap,
    log: delivery.log?.path.endsWith('.json') ? delivery.log.path : logPathFor(roadmap),
    phases: cycleOf(delivery, step.id),
    refactorPass,
    fields: step.fields,
    files: [...step.files, ...step.testFiles],
    decisions: decisionsBearingOn(feature, step).map(({ path, line, text }) => ({
      path,
      line,
      text,
    })),
    ...adviceFor(delivery, step, request.edited),
  };
}

function findStep(
  feature: Feature,
  request: BriefRequest,
): { delivery: Delivery; step: RoadmapStep } {
  for (const { path, data } of [...roadmapsOf(feature), ...logsOf(feature)])
    if ('problem' in data) throw new InputError(`${path}:${data.line}: ${data.problem}`);
  const [first] = roadmapsOf(feature);
  if (!first) throw new InputError(`${feature.folder}/deliver/roadmap.json is missing`);
  const deliveries = deliveriesOf(feature).filter(({ roadmap }) =>
    roadmap?.path.includes(request.roadmap ?? ''),
  );
  if (deliveries.length === 0) {
    const which = request.roadmap === undefined ? first.path : `a roadmap like ${request.roadmap}`;
    throw new InputError(`no steps were found in ${which}`);
  }
  const holders = deliveries.filter((delivery) => stepsById(delivery).has(request.step));
  const delivery = sole(holders) ?? sole(holders.filter((it) => !closingEventOf(it, request.step)));
  const step = delivery && stepsById(delivery).get(request.step);
  if (step) return { delivery, step };
  if (holders.length > 0) {
    const paths = holders.map(({ roadmap }) => roadmap?.path).join(', ');
    throw new InputError(`step ${request.step} is in ${paths}: choose one with --roadmap`);
  }
  const ids = [...new Set(deliveries.flatMap(({ steps }) => steps.map(({ id }) => id)))];
  throw new InputError(`${unknownName('step', request.step, ids)} (${shortList(ids, MOST_IDS)})`);
}

/** A step's commit stands in for a log that is kept out of git, or not written at all. */
function unfinishedDependencies(delivery: Delivery, { id, dependsOn }: RoadmapStep): string[] {
  const { feature } = delivery;
  const hasCommit = (other: string): boolean =>
    stepsDeliveredIn(wholeHistoryOf(feature.project), feature).some(
      (each) => each.id === other && each.delivery === delivery,
    );
  return dependsOn.filter((other) => {
    if (other === id || !stepsById(delivery).has(other)) return false;
    return eventsByStep(delivery).has(other) ? !closingEventOf(delivery, other) : !hasCommit(other);
  });
}

/** Work is worth keeping once production code has been written against failing tests. */
function adviceFor(
  delivery: Delivery,
  step: RoadmapStep,
  edited: readonly string[],
): Pick<StepBrief, 'advice' | 'nextPhase'> {
  if (closingEventOf(delivery, step.id)) return { advice: 'done', nextPhase: null };
  const cycle = cycleOf(delivery, step.id);
  const events = eventsByStep(delivery).get(step.id) ?? [];
  const green = events.findLast(isGreen);
  if (green && isSettled(green)) {
    const next = cycle[cycle.indexOf('GREEN') + 1] ?? null;
    return { advice: 'resume', nextPhase: next };
  }
  const hasRed = events.some(({ phase }) => phase === 'RED_UNIT' || phase === 'RED');
  const hasCode = edited.some((path) => roleOf(path) === 'production' && listsFile(step, path));
  if (green ?? (hasRed && hasCode)) return { advice: 'resume', nextPhase: 'GREEN' };
  return { advice: events.length > 0 ? 'restart' : 'start', nextPhase: cycle[0] ?? null };
}
