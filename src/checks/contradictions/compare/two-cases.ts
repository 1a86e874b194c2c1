import { matchesIn } from '../../../formats/matches.js';
import { quantitiesIn } from '../../../formats/prose/quantities.js';
import { termsOf } from '../../../formats/prose/terms.js';
import { keyTermsOf } from '../claims/phrases.js';

const GREATER = /\b(?:larger|bigger|longer|older|higher|heavier|greater) than\b/gi;
const LESSER = /\b(?:smaller|shorter|younger|newer|lower|lighter) than\b/gi;
const DIRECTION = /\bfrom ((?:[\w-]{1,30} ){1,4}?)(?:in)?to ((?:[\w-]{1,30}\b ?){1,3})/i;
const AGENT_OR_OCCASION = /\b(by|on|upon|for|during) (?:an? |the |their |its )?([a-z-]{2,30})/gi;

/** Whether two sentences speak of cases that never meet, so that both can hold. */
export function areTwoCases(left: string, right: string): boolean {
  return liesBelow(left, right) || liesBelow(right, left) || runOppositeWays(left, right);
}

/** "Under 500 EUR" and "over 500 EUR". */
function liesBelow(lower: string, upper: string): boolean {
  const floors = quantitiesIn(upper.replace(GREATER, 'over')).filter(
    ({ bound }) => bound === 'least',
  );
  return quantitiesIn(lower.replace(LESSER, 'under')).some(
    ({ bound, dimension, high }) =>
      bound === 'most' &&
      floors.some((floor) => floor.dimension === dimension && high <= floor.low),
  );
}

/** "From the till to the ledger" and "from the ledger to the till". */
function runOppositeWays(left: string, right: string): boolean {
  const [[source = [], target = []] = [], [otherSource = [], otherTarget = []] = []] = [
    left,
    right,
  ].map((text) => DIRECTION.exec(text)?.slice(1).map(termsOf));
  return (
    source.join() !== otherSource.join() &&
    source.some((term) => otherTarget.includes(term)) &&
    otherSource.some((term) => target.includes(term))
  );
}

/** "By their author" and "by moderators"; "on a parse failure" and "on a usage failure". */
export function haveOwnOccasions(left: string, right: string): boolean {
  const ownLinks = (text: string, other: string): string[] =>
    matchesIn(text, AGENT_OR_OCCASION).flatMap(([, link = '', word = '']) =>
      keyTermsOf(word).some((term) => !termsOf(other).includes(term)) ? link.toLowerCase() : [],
    );
  const links = ownLinks(right, left);
  return ownLinks(left, right).some((link) => links.includes(link));
}
