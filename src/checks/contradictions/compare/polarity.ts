import { memoize } from '../../../collections.js';
import { type Term, termsOf } from '../../../formats/prose/terms.js';
import { ADDS, type Ban, bansOf } from '../claims/bans.js';
import { type Clause, clausesOf } from '../claims/clauses.js';
import { isForeign, mentions, placing, statedTermsOf } from '../claims/phrases.js';
import { shareRealm } from '../claims/realms.js';
import { isCommon, type Rarity } from '../claims/subjects.js';
import { clauseIndexOf, TermIndex } from '../claims/term-index.js';
import type { Conflict, Sides } from '../conflict.js';
import { areTwoCases, haveOwnOccasions } from './two-cases.js';

interface Breach {
  readonly ban: Ban;
  readonly by: Clause;
  /** The banned thing is most of what that clause is about. */
  readonly central: boolean;
  readonly certain: boolean;
}

/** In weights of shared terms: about one rare word, and about two. */
const MIN_EVIDENCE = 0.8;
const CERTAIN_EVIDENCE = 1.6;

/** The clause speaks of the thing as already there, or keeps it out. */
const AS_IT_WAS =
  /\b(?:existing|unchanged|untouched|already|reus\w{1,3}|stays?|remains?|reject\w{0,3}|refus\w{1,3}|forbid\w{0,3}|prevent\w{0,3}|block\w{0,3}|strip\w{0,4}|redact\w{0,3}|ignor\w{1,3}|hidden|skipped|filtered|omitted|dropped|removed|seam|absent|unavailable|room for|left)\b/i;

const QUALIFIED =
  /\b(?:if|when|who|unless|after(?! \d)|once|tr(?:y|ies)|attempts?|(?:asks?|requests?) to|while|during|in \w{1,20} mode|only|optional(?:ly)?|may|by (?:the|an?|their)|hash(?:e[sd])?|masked|tokeni[sz]ed)\b/i;
/** As in "the last digits of a card number are stored". */
const PART_AS_SUBJECT = /^(?:the|an?) (?:\w{1,20} ){1,3}of /i;
const PASSIVE = /\b(?:is|are|be|by)\b/i;
const NEED = /\b(?:needs?|needed|requir(?:e|es|ed)|mandatory|must (?!not|never)\w)/i;
const PROVIDES =
  /\b(?:can|adds?|gains?|gets?|offers?|provides?|supports?|ships?|takes|lets|introduces?|new|(?:is|are) (?:added|offered|provided|supported|included|available|built|enabled|collected))\b/i;

/** One wave rules out what the other builds. */
export function polarityConflicts({ earlier, later, rarity }: Sides): Conflict[] {
  const conflicts = breaches(earlier, later, rarity).map(({ ban, by, certain }): Conflict => ({
    kind: 'polarity',
    earlier: ban.clause.decision,
    later: by.decision,
    values: [denied(ban), ban.text],
    certain,
  }));
  // Later waves deny much in passing, so their denial must be of what DISCUSS mainly said.
  const dropped = breaches(later, earlier, rarity).filter(({ ban, by }) => {
    const stated = statedTermsOf(by);
    const covered = stated.filter((term) => ban.terms.includes(term) || ban.scope.includes(term));
    const isItsSubject = stated.slice(0, 2).every((term) => covered.includes(term));
    const isMost = covered.length >= stated.length * 0.6;
    return ban.clause.firm && by.firm && covered.length >= 2 && (isMost || isItsSubject);
  });
  return [
    ...conflicts,
    ...dropped.map(({ ban, by, certain, central }): Conflict => ({
      kind: 'polarity',
      earlier: by.decision,
      later: ban.clause.decision,
      values: [ban.text, denied(ban)],
      certain: certain && central,
    })),
  ];
}

function denied({ text, hasSubject }: Ban): string {
  return `${hasSubject ? 'not' : 'no'} ${text}`;
}

function breaches(banning: readonly Clause[], others: readonly Clause[], rarity: Rarity): Breach[] {
  return banning.flatMap(bansOf).flatMap((ban) => {
    const found = clauseIndexOf(others)
      .holdingAll(ban.terms)
      .flatMap((by) => breachOf(ban, by, rarity) ?? []);
    if (found.length === 0) return [];
    // Where the same wave speaks of the thing as real, it may rule out only some form of it.
    const isLimited = clauseIndexOf(banning)
      .holdingAll(ban.terms)
      .some((clause) => holdsWhole(clause, ban) && clause.decision !== ban.clause.decision);
    if (isLimited) return found.filter(({ central }) => central && ban.clause.lead).map(doubted);
    // Where the other side denies it too, its mention may well be innocent.
    const isEchoed = banIndexOf(others)
      .sharing(ban.terms)
      .some(({ terms }) => ban.terms.every((term) => terms.includes(term)));
    return isEchoed ? found.map(doubted) : found;
  });
}

const banIndexOf = memoize(
  (clauses: readonly Clause[]) => new TermIndex(clauses.flatMap(bansOf), ({ terms }) => terms),
);

function doubted(breach: Breach): Breach {
  return { ...breach, certain: false };
}

function holdsWhole(clause: Clause, { terms, scope }: Ban): boolean {
  const place = placing(clause, terms);
  const inScope = scope.length === 0 || scope.some((term) => mentions(clause, term));
  return inScope && (place === 'adjacent' || place === 'close');
}

function breachOf(ban: Ban, by: Clause, rarity: Rarity): Breach | undefined {
  const { clause, terms, scope, ofNew } = ban;
  if (by.decision.standing !== 'firm') return undefined;
  const place = placing(by, terms);
  if (place === 'absent' || !shareRealm(clause, by)) return undefined;
  if (AS_IT_WAS.test(by.affirmed) || (ofNew && !ADDS.test(by.affirmed))) return undefined;
  if (restates(by, terms)) return undefined;
  const inScope = scope.filter((term) => mentions(by, term));
  if (inScope.length * 2 < scope.length && !ban.isEverywhere) return undefined;
  if (inScope.length < scope.length && terms.every(isCommon)) return undefined;
  if (place === 'spread' && (terms.length < 3 || !by.firm)) return undefined;

  if (isAnotherCase(by, ban)) return undefined;

  const isOwnTopic = by.topic.length > 0 && by.topic.every((term) => terms.includes(term));
  const isCalledNew = ofNew && by.firm && placing(by, [...termsOf('new'), ...terms]) === 'adjacent';
  const evidence =
    rarity.weigh([...terms, ...inScope]) + (isOwnTopic || isCalledNew ? MIN_EVIDENCE : 0);
  const isStated = (by.lead && clause.lead) || isCalledNew;
  if (evidence < (isStated ? MIN_EVIDENCE : CERTAIN_EVIDENCE)) return undefined;
  const isWhole = place === 'adjacent' && inScope.length === scope.length;
  const matched = terms.length + inScope.length;
  const share = matched / Math.max(statedTermsOf(by).length, 1);
  const isPlain =
    by.firm && by.opens && clause.firm && by.sequence.length > terms.length && ban.kind === 'ban';
  return {
    ban,
    by,
    central: isCalledNew || (by.firm && matched > 1 && share >= 0.5),
    certain:
      isWhole &&
      assertsIt(by, ban) &&
      !isNarrowedIn(by, ban) &&
      share >= 0.25 &&
      isPlain &&
      evidence >= CERTAIN_EVIDENCE,
  };
}

/** The ban and the clause each pick out a case, and not the same one. */
function isAnotherCase(by: Clause, ban: Ban): boolean {
  const { clause, text, scope, hasSubject } = ban;
  const denial = clause.denials.map(({ context, phrase }) => `${context} ${phrase}`).join(', ');
  if (areTwoCases(denial, by.affirmed)) return true;
  if (!hasSubject) return false;
  if (swapsRoles(by, ban)) return true;
  // As with "issued invoices" and "draft invoices".
  const [modifier = '', noun = ''] = scope;
  const isOtherKind =
    noun !== '' &&
    isForeign(modifier, by) &&
    isForeign(by.sequence[by.sequence.indexOf(noun) - 1] ?? '', clause);
  return isOtherKind || haveOwnOccasions(text, by.affirmed);
}

/** "Teachers message parents" is not what "parents cannot message teachers" forbids. */
function swapsRoles({ affirmed, sequence, topic }: Clause, { terms, scope }: Ban): boolean {
  const [verb = -1, ...objects] = terms.map((term) => sequence.lastIndexOf(term));
  const statement = topic.length > 0 ? affirmed.slice(affirmed.indexOf(':') + 1) : affirmed;
  if (PASSIVE.test(statement) || topic.includes(terms[0] ?? '')) return false;
  return objects.some((at) => at < verb) && sequence.indexOf(scope[0] ?? '') > verb;
}

/** Naming a thing is not building it: "a double booking raises an error" honours the ban on one. */
function assertsIt({ affirmed, topic }: Clause, { clause, terms, hasSubject }: Ban): boolean {
  if (QUALIFIED.test(affirmed)) return false;
  if (hasSubject && PART_AS_SUBJECT.test(affirmed) && !PART_AS_SUBJECT.test(clause.decision.answer))
    return false;
  if (NEED.test(clause.decision.text)) return NEED.test(affirmed);
  const isTopic = topic.length > 0 && topic.every((term) => terms.includes(term));
  return hasSubject || isTopic || PROVIDES.test(affirmed);
}

/** "Draft invoices" and "invoice totals" are not the invoices of a ban. */
function isNarrowedIn({ sequence }: Clause, { clause, terms, scope, hasSubject }: Ban): boolean {
  const isOwn = (at: number): boolean => isForeign(sequence[at] ?? '', clause);
  const object = terms.length > 1 || !hasSubject ? terms.at(-1) : undefined;
  return sequence.some((term, at) =>
    hasSubject && scope.includes(term)
      ? isOwn(at - 1) || isOwn(at + 1)
      : term === object && isOwn(at + 1),
  );
}

/** The decision denies the same thing, so it only mentions it. */
function restates({ decision }: Clause, terms: readonly Term[]): boolean {
  return clausesOf(decision).some(({ denials }) =>
    denials.some(({ phrase }) => termsOf(phrase).some((term) => terms.includes(term))),
  );
}
