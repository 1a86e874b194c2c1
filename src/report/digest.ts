import { RULES } from '../checks/registry.js';
import { checkOf, type Citation, type Finding } from '../checks/rule.js';
import { groupBy, unique } from '../collections.js';

/** The findings of one rule, arranged so that no sentence is said twice. */
export interface RuleDigest {
  readonly rule: string;
  readonly summary: string;
  readonly total: number;
  readonly entries: readonly Entry[];
  /** The closing sentences that all the messages share. The entries leave them out. */
  readonly advice: string;
}

/** Findings that differ only in their place. */
export interface Entry {
  readonly message: string;
  readonly findings: readonly [Finding, ...Finding[]];
}

const SENTENCE_BREAK = /(?<=[.?!]) (?=\p{Lu})/u;
const FEWEST_TO_SHARE_ADVICE = 3;

// What is wrong with the code comes before what is wrong with its record.
const LEADING_CHECKS = [
  'gate',
  'tests',
  'scaffolds',
  'contradictions',
  'scenarios',
  'steps',
  'ssot',
  'reading',
];
const LEVELS = ['error', 'warning', 'notice', 'off'];

/** Under any preset, the rules that `recommended` weighs most come first. */
const RULES_BY_WEIGHT = RULES.toSorted(
  (left, right) =>
    LEVELS.indexOf(left.levels.recommended) - LEVELS.indexOf(right.levels.recommended) ||
    LEADING_CHECKS.indexOf(checkOf(left.id)) - LEADING_CHECKS.indexOf(checkOf(right.id)),
);

export function digest(findings: readonly Finding[]): RuleDigest[] {
  const byRule = groupBy(findings, ({ rule }) => rule);
  return RULES_BY_WEIGHT.flatMap(({ id: rule, summary }) => {
    const own = byRule.get(rule);
    if (!own) return [];
    const advice = sharedEnding(unique(own.map(({ message }) => message)));
    const alike = groupBy(own, ({ message, related, waived, path, commit }) =>
      JSON.stringify([message, related, waived, path === null ? null : commit]),
    );
    const entries = [...alike.values()].flatMap(([first, ...others]): Entry[] => {
      if (!first) return [];
      const message = first.message.slice(0, first.message.length - advice.length).trimEnd();
      return [{ message, findings: [first, ...others] }];
    });
    return { rule, summary, total: own.length, entries, advice };
  });
}

function sharedEnding(messages: readonly string[]): string {
  if (messages.length < FEWEST_TO_SHARE_ADVICE) return '';
  const sentences = messages[0]?.split(SENTENCE_BREAK) ?? [];
  let shared = '';
  for (const sentence of sentences.slice(1).reverse()) {
    const ending = `${sentence} ${shared}`.trimEnd();
    if (!messages.every((message) => message.endsWith(` ${ending}`))) break;
    shared = ending;
  }
  return shared;
}

/** Takes one finding of each rule in turn, so that a cut leaves no rule unheard. */
export function takingTurns(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, ({ rule }) => rule).values()]
    .flatMap((own) => own.map((finding, turn) => ({ finding, turn })))
    .sort((left, right) => left.turn - right.turn)
    .map(({ finding }) => finding);
}

/** The two texts of a contradiction, and whatever else the finding cites. */
export function citationsOf({ rule, related }: Finding): {
  sides: readonly Citation[];
  others: readonly Citation[];
} {
  const paired = checkOf(rule) === 'contradictions' && related.length >= 2 ? 2 : 0;
  return { sides: related.slice(0, paired), others: related.slice(paired) };
}
