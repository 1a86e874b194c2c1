import { groupBy } from '../../collections.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { keyWordsOf } from '../../formats/prose/key-words.js';
import { type Decision, decisionsOf } from '../decisions/decisions.js';
import type { Feature } from '../features/features.js';
import type { Wave } from '../features/waves.js';

const DECIDING_WAVES: readonly Wave[] = ['design', 'spike', 'devops', 'discuss'];
const MOST_DECISIONS = 8;
const LEAST_SCORE = 0.5;
const CITED_WEIGHT = 10;

const IN_EVERY_STEP = 'src lib test step feature scenario acceptance given';
const DECISION_ID = /\b(?:ADR|DDD|DWD|DD|D)-?\d{1,4}\b/g;

/** The decisions that a step cites or shares telling words with, most relevant first. */
export function decisionsBearingOn(feature: Feature, step: RoadmapStep): Decision[] {
  const decisions = DECIDING_WAVES.flatMap((wave) => decisionsOf(feature, wave));
  const stepText = JSON.stringify(Object.values(step.fields));
  const [own, cited] = [keyWordsOf(stepText), new Set(stepText.match(DECISION_ID))];
  for (const stem of keyWordsOf(`${feature.id} ${IN_EVERY_STEP}`)) own.delete(stem);
  const stems = decisions.map(({ text }) => [...keyWordsOf(text)].filter((stem) => own.has(stem)));
  const uses = groupBy(stems.flat(), (stem) => stem);
  const scored = decisions.map((decision, index) => {
    // A word that many decisions use says little about any of them.
    const shared = (stems[index] ?? []).reduce(
      (sum, stem) => sum + 1 / (uses.get(stem)?.length ?? 1),
      0,
    );
    const isCited = cited.size > 0 && cited.has(idOf(feature, decision) ?? '');
    const weight = decision.wave === 'design' ? 2 : 1;
    return { decision, score: (shared + (isCited ? CITED_WEIGHT : 0)) * weight };
  });
  const bearing = scored
    .filter(({ score }) => score >= LEAST_SCORE)
    .sort((left, right) => right.score - left.score);
  // With nothing in common, the design's leading decisions are the likeliest to hold everywhere.
  const chosen =
    bearing.length > 0 ? bearing : scored.filter((it) => it.decision.wave === 'design');
  return chosen.slice(0, MOST_DECISIONS).map(({ decision }) => decision);
}

function idOf({ project }: Feature, { path, line }: Decision): string | undefined {
  return project.snapshot.peek(path)?.split('\n', line).at(-1)?.match(DECISION_ID)?.[0];
}
