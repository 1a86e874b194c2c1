import { matchesIn } from '../../formats/matches.js';
import type { Feature } from '../../project/features/features.js';
import { type PlacedScenario, suiteOf, withGherkin } from '../../project/scenarios/suite.js';
import type { Rule } from '../rule.js';
import { groupedByFile, type Offence } from './observe.js';

const LEAST_MILLISECONDS = 200;

const LIMIT = String.raw`\b(?:within|under|below|in|at most|(?:less|faster|quicker|fewer) than|(?:no|not|never) (?:\w{1,12} )?(?:more|longer|later|slower) than|(?:not|never) exceeds?|(?:budget|maximum) (?:of|is))|<=?|≤`;
const AMOUNT = String.raw`\d{1,3}(?:,\d{3}){1,3}|\d{1,9}(?:\.\d{1,6})?|<[^<>]{1,40}>`;
const UNIT = String.raw`ms|msecs?|milliseconds?|[µμu]s|microseconds?|s|secs?|seconds?`;
const BUDGET = new RegExp(
  String.raw`(?:${LIMIT}) ?(?:about |~)?"?(${AMOUNT})"?[ -]?(?:(${UNIT})\b|(?<=>))`,
  'gi',
);
const HAS_AMOUNT = /\d"?[ -]?[msµμu]|>/i;
const AMOUNT_WITH_UNIT = new RegExp(String.raw`^(${AMOUNT}) ?(${UNIT})?$`, 'i');
// "Within 50 ms of the other" compares two times. "Within 50 ms of being sent" is a budget.
const TOLERANCE =
  /^ of (?:each other|one another|(?:\S{1,30} ){0,5}(?:time|latency|duration|median|mean|average|baseline|timestamp|value)s?\b)/i;

function millisecondsOf(written: string, unitAfter = ''): number {
  const [, amount = '', unit = unitAfter] = AMOUNT_WITH_UNIT.exec(written) ?? [];
  if (amount === '' || unit === '') return NaN;
  const factor = /^s/i.test(unit) ? 1000 : /^(?:[µμu]s|micro)/i.test(unit) ? 0.001 : 1;
  return Number(amount.replaceAll(',', '')) * factor;
}

function tightBudgetsIn(text: string, { placeholders }: PlacedScenario): number[] {
  if (!HAS_AMOUNT.test(text)) return [];
  return matchesIn(text, BUDGET)
    .filter(({ 0: budget, index }) => !TOLERANCE.test(text.slice(index + budget.length)))
    .flatMap(([, amount = '', unit]) =>
      (placeholders.get(amount.slice(1, -1)) ?? [amount]).map((value) =>
        millisecondsOf(value, unit),
      ),
    )
    .filter((milliseconds) => milliseconds > 0 && milliseconds < LEAST_MILLISECONDS);
}

function tightBudgets(feature: Feature): (Offence & { milliseconds: number })[] {
  return suiteOf(feature).flatMap((scenario) => {
    const { path, name, line, steps } = scenario;
    const tight = (sentence: {
      text: string;
      line: number;
    }): (Offence & { milliseconds: number })[] =>
      tightBudgetsIn(sentence.text, scenario)
        .slice(0, 1)
        .map((milliseconds) => ({ path, line: sentence.line, text: sentence.text, milliseconds }));
    const asserted = steps.filter(({ kind }) => kind === 'then').flatMap(tight);
    // A title may tell of timing in the setup, as in "Two taps within 50 ms".
    const isSetup = steps.some(
      ({ kind, text }) => kind !== 'then' && tightBudgetsIn(text, scenario).length > 0,
    );
    return asserted.length > 0 || isSetup ? asserted : tight({ text: name, line });
  });
}

export const tightTiming: Rule = {
  id: 'scenarios/tight-timing',
  summary: 'A scenario sets a time budget below 200 ms.',
  why: 'On a busy machine such a budget fails at random, and the team learns to ignore the test.',
  fix: 'Allow 200 ms or more, and measure tighter targets in a benchmark.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withGherkin(context),
      tightBudgets,
      ([{ milliseconds }]) =>
        `A budget of ${Number(milliseconds.toFixed(3))} ms fails at random on a busy machine. Allow 200 ms or more, and measure tighter targets in a benchmark.`,
    ),
};
