import { memoize } from '../../collections.js';
import { HANDOFF_NAME } from '../../formats/handoff/handoff-files.js';
import { type Said, statementsIn } from '../../formats/handoff/handoff-prose.js';
import { type Handoff, lineIn } from '../../formats/handoff/handoff.js';
import { plainText } from '../../formats/markdown/markdown.js';
import type { Feature } from '../features/features.js';
import { type Wanted, waveTexts } from '../features/wave-texts.js';
import type { Wave } from '../features/waves.js';
import { handoffOf } from '../handoff/handoffs.js';
import { extractDecisions, type Extracted } from './extract.js';
import { decidingRoleOf } from './sections.js';
import { liveText, readStatement } from './statement.js';

export interface Decision extends Extracted {
  readonly wave: Wave;
  readonly path: string;
  /** The part of a handoff that holds it, where there are no waves. */
  readonly part?: Said['part'];
  /** What was decided, without its rationale and rejected alternatives. */
  readonly text: string;
}

const DECISION_FILE = /\/(?:wave-decisions|feature-delta|spike\/(?:[^/]+\/)?findings)\.md$/i;

/** How a wave was run, which says nothing of the product. */
const PROCESS_TOPIC =
  /^(?:feature[ _](?:type|id)|walking[ _]skeleton|ws\b|ux (?:research|depth)|research[ _]depth|jtbd|interaction[ _]mode|design scope|scope assessment|documentation density|primary (?:user )?need|peer review|time[ -]?box|continuous learning|mutation testing|(?:direct )?precedent).{0,20}$/i;
const DOCUMENT_FIELD =
  /^(?:date|wave|mode|author|architect|(?:next )?agent|personas?|density|slicing)$/i;
const PROCESS_STATEMENT = /^(?:no )?(?:feature type|walking skeleton|jtbd|interaction mode)\b/i;
const LEFT_OPEN =
  /^[^.]{0,200}?\b(?<!not )(?:(?:deferred|left|handed|flagged|up) (?:to|for) (?:the )?(?:DESIGN|DEVOPS|architect)|DESIGN(?: wave)? (?:decides|to |will |owns|picks|chooses|decision|concern)|TBD\b|to be (?:decided|determined|confirmed)|open question)/i;
const TURNED_DOWN = /\bREJECTED\W{0,3}$|\bverdict\W{1,6}rejected/;
const NO_CONTENT = /^\W{0,9}(?:n\/a\W{0,9})?$/i;

const decisionsByWave = memoize<Feature, Map<Wave, readonly Decision[]>>(() => new Map());

/** What a wave holds to, in reading order, with the details and exclusions that go with it. */
export function commitmentsOf(feature: Feature, wave: Wave): readonly Decision[] {
  const known = decisionsByWave(feature);
  const decisions = known.get(wave) ?? readCommitments(feature, wave);
  known.set(wave, decisions);
  return decisions;
}

/** The live decisions of a wave. */
export function decisionsOf(feature: Feature, wave: Wave): Decision[] {
  return commitmentsOf(feature, wave).filter(({ standing }) => standing === 'firm');
}

export function isDecisionFile(path: string): boolean {
  return DECISION_FILE.test(path) || path.endsWith(`/${HANDOFF_NAME}`);
}

/** The product stands for DISCUSS, and the design and the acceptance rows for DESIGN. */
export function handoffStatementsOf(handoff: Handoff, wave: Wave): Said[] {
  return statementsIn(handoff).filter(
    ({ part }) => wave === (part === 'product' ? 'discuss' : 'design'),
  );
}

function readHandoff(handoff: Handoff, wave: Wave): Decision[] {
  return handoffStatementsOf(handoff, wave).map(
    ({ id, part, text, at, conditions, isExclusion }) => {
      const line = lineIn(handoff, at);
      const found: Extracted = {
        ...readStatement(liveText(text)),
        id: id || null,
        line,
        endLine: line,
        standing: isExclusion ? 'exclusion' : 'firm',
        source: text,
        scope: conditions.map((condition) => condition.text),
      };
      return { ...found, wave, part, path: handoff.path, text: textOf(found) };
    },
  );
}

function readCommitments(feature: Feature, wave: Wave): Decision[] {
  const handoff = handoffOf(feature);
  if (handoff) return readHandoff(handoff, wave);
  // A delta and a wave file may repeat each other.
  const byText = new Map<string, Decision>();
  const isSpike = wave === 'spike';
  const wanted: Wanted = {
    file: isDecisionFile,
    section: ({ headings }) => decidingRoleOf(headings, isSpike) !== undefined,
  };
  for (const { path, blocks } of waveTexts(feature, wave, wanted)) {
    for (const found of extractDecisions(blocks, isSpike)) {
      // A later wave's out-of-scope list mostly restates, or speaks of that wave's own work.
      if (!isLive(found) || (found.standing === 'exclusion' && wave !== 'discuss')) continue;
      const text = textOf(found);
      if (byText.get(text)?.standing !== 'firm') byText.set(text, { ...found, wave, path, text });
    }
  }
  return [...byText.values()];
}

function isLive({ topic, answer }: Extracted): boolean {
  return (
    !TURNED_DOWN.test(answer) &&
    !NO_CONTENT.test(answer) &&
    !PROCESS_TOPIC.test(topic) &&
    !DOCUMENT_FIELD.test(topic) &&
    !PROCESS_STATEMENT.test(answer) &&
    !LEFT_OPEN.test(answer)
  );
}

function textOf({ topic, answer, standing }: Extracted): string {
  const text = plainText(
    topic === '' ? answer : `${topic}${topic.endsWith('?') ? '' : ':'} ${answer}`,
  );
  return standing === 'exclusion' ? `Out of scope: ${text}` : text;
}
