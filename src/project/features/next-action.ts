import { excerpt } from '../../wording.js';
import { deliveriesOf, nextStepOf } from '../delivery/delivery.js';
import { finalReviewOf } from '../handoff/handoffs.js';
import { nextRunOf } from '../handoff/standing.js';
import { sliceTrailerLayout } from '../work/slice-trailer-layout.js';
import { layoutOf, unitCountsOf, unitsOf } from '../work/work.js';
import { type Feature, hasHandoff } from './features.js';
import { evolutionRecordOf } from './finalized.js';
import { evidenceOf, furthestWaveOf, nextWaveOf } from './progress.js';
import type { Place, Wave } from './waves.js';

/** A statement, and the line that bears it out. */
export interface Fact extends Place {
  readonly text: string;
}

const ACTIONS: Readonly<Record<Wave, string>> = {
  diverge: 'DIVERGE: compare the options, or start at DISCUSS',
  discuss: 'DISCUSS: write the user stories',
  spike: 'SPIKE: probe the open question',
  design: 'DESIGN: decide the architecture and the driving ports',
  devops: 'DEVOPS: name the environments',
  distill: 'DISTILL: write the acceptance scenarios',
  deliver: 'DELIVER: write the roadmap',
};

export function nextActionOf(feature: Feature): Fact {
  const record = evolutionRecordOf(feature.project, feature.id);
  if (record !== undefined) return { text: 'nothing, it is finalized', path: record, line: 1 };
  if (hasHandoff(feature)) {
    const { text, path, line } = nextRunOf(feature) ?? {
      text: 'nothing, it is delivered',
      path: finalReviewOf(feature)?.path ?? feature.folder,
      line: 1,
    };
    return { text, path, line };
  }
  const step = nextStepFact(feature);
  if (step) return step;
  const furthest = furthestWaveOf(feature);
  const reached = furthest && evidenceOf(feature, furthest);
  const place = stepEvidenceOf(feature) ??
    reached ?? { path: feature.files[0] ?? feature.folder, line: 1 };
  const wave = nextWaveOf(feature);
  if (layoutOf(feature) === sliceTrailerLayout && unitsOf(feature).length > 0) {
    const open = unitsOf(feature).find(({ isDone }) => !isDone);
    return { text: open ? `DELIVER: ${open.id}` : 'write the next slice, or finalize', ...place };
  }
  if (wave === furthest)
    return { text: 'DELIVER: roadmap not found; write one, or finalize', ...place };
  return { text: wave === null ? 'finalize: every step is done' : ACTIONS[wave], ...place };
}

/** The log that the count of finished steps comes from, or the roadmap before there is one. */
export function stepEvidenceOf(feature: Feature): Place | undefined {
  if (!unitCountsOf(feature)) return undefined;
  const delivery = deliveriesOf(feature).find(({ steps }) => steps.length > 0);
  const file = delivery?.log ?? delivery?.roadmap;
  return file ? { path: file.path, line: 1 } : undefined;
}

function nextStepFact(feature: Feature): Fact | undefined {
  const step = nextStepOf(feature);
  const roadmap = step && deliveriesOf(feature).find(({ steps }) => steps.includes(step))?.roadmap;
  if (!roadmap) return undefined;
  const line = 'value' in roadmap.data ? roadmap.data.lineOf(step.at) : 1;
  return { text: excerpt(`DELIVER: step ${step.id} ${step.name}`, 100), path: roadmap.path, line };
}
