import { memoize } from '../../collections.js';
import type { Heading } from '../../formats/markdown/markdown.js';
import { liveText, roleOfLabel, splitId } from './statement.js';

/**
 * What the text under a heading is. An `entry` is one decision with a heading of its own; `details`
 * spell decisions out, as port and technology tables do; `changes` own up to changing an earlier wave.
 */
export type SectionRole =
  'decisions' | 'entry' | 'details' | 'findings' | 'excluded' | 'changes' | 'ignored' | 'other';

const WAVE_PREFIX =
  /^Wave ?: ?[A-Za-z +&]{1,30}(?:[/—–-] ?|$)|\[(?:REF|WHY|HOW)\] ?|^\d{1,2}[.)] /gi;
const SPACED_ID = /^([A-Z]{1,4}(?:-[A-Z]{1,8})?-?\d{1,3}) (?=[A-Z`])/;
const QUALIFIER = / ?(?:\(| [—–-] ).*/;

/** Stories, criteria, risks, open questions and the like are numbered too. */
const OTHER_ID =
  /^(?:US|UAT|AC|OQ|ODD|OD|R|RISK|KPI|K|OUT|JOB|J|H|HS|S|SC|TC|UC|CA|UI|OC|L|P|FLAG)(?:-[A-Z]+)?-?\d/;

const ROLES: readonly (readonly [SectionRole, RegExp])[] = [
  [
    'changes',
    /upstream|changed assumptions?|assumptions? changed|back-?propagat|supersed|amendment|deviation|corrections?\b|changes? (?:to|from|since|vs) discuss|departures?/i,
  ],
  [
    'ignored',
    /\bopen\b|unresolved|(?:deferred|flags?|flagged|left|handed|questions?|notes?) (?:to|for) (?:design|devops|distill|deliver)|propos|recommendation/i,
  ],
  [
    'excluded',
    /out[- ]of[- ]scope|non-?goals?|not in scope|\bdeferr(?:ed|als)\b|exclusions?|excluded|won't|will not|not (?:doing|building|included)|hors (?:du )?p[ée]rim/i,
  ],
  [
    'ignored',
    /reject|alternative|option|considered|rationale|\bwhy\b|risk|future|later|revisit|follow-?up|current[- ]state|as-is|today|background|reuse|checklist|\breview\b|reading|inputs?\b|consult|changelog|example|definition of|\bdo[rd]\b|stor(?:y|ies)|persona|jtbd|journey|\bc4\b|diagram|artifact|artefact|quality gates?|kpi|hypothes|assumption|pre-?requisite|assessment|trade-?off|consequence|context$|primary need|glossary|traceab|does not do|not modified|verif|reconcil|inherited commit/i,
  ],
  [
    'decisions',
    /d[eé]cisions?|decided|constraints?|contraintes|\bddd\b|domain-driven|resolved|locked|agreed|commitments|invariants|pinned/i,
  ],
  ['findings', /findings?|implications|verdict|results|outcome|learn/i],
  [
    'details',
    /\bports?\b|technolog|stack|architecture summary|infrastructure|requirements|deployment|in scope|endpoints|routes|\bapi\b|limits|hand-?off|quality attributes/i,
  ],
];

export function isDecisionId(id: string | null): boolean {
  return id !== null && !OTHER_ID.test(id);
}

export const titleOf = memoize((heading: Heading): string =>
  liveText(heading.text).replace(WAVE_PREFIX, '').replace(SPACED_ID, '$1: '),
);

const ownRole = memoize((heading: Heading): SectionRole => {
  if (heading.text.startsWith('~~')) return 'ignored';
  const title = titleOf(heading);
  const { id, rest } = splitId(title);
  if (id !== null) {
    if (!isDecisionId(id)) return 'ignored';
    return /^(?:out[- ]of[- ]scope|non-goals)\b/i.test(rest) ? 'excluded' : 'entry';
  }
  if (/^decision ?[:—–]/i.test(title)) return 'entry';
  // A document's title holds the feature's name, which may be any word.
  if (heading.level === 1 && !heading.text.startsWith('Wave:')) return 'other';
  if (roleOfLabel(title) === 'rejected') return 'ignored';
  const roleFor = (text: string): SectionRole | undefined =>
    ROLES.find(([, words]) => words.test(text))?.[0];
  return roleFor(title.replace(QUALIFIER, '')) ?? roleFor(title) ?? 'other';
});

/** The role of the innermost heading that has one. Nothing below a list of changes or risks is a decision. */
export const sectionRoleOf = memoize((headings: readonly Heading[]): SectionRole => {
  let role: SectionRole = 'other';
  for (const heading of headings) {
    const own = ownRole(heading);
    if (own === 'changes') return own;
    if (role === 'ignored' || (role === 'excluded' && own !== 'ignored')) continue;
    if (own !== 'other') role = own;
    else if (role === 'entry') role = 'details';
  }
  return role;
});

/** What a spike finds binds the feature. In other waves, findings describe how things were. */
const IN_A_SPIKE: Partial<Record<SectionRole, SectionRole>> = {
  findings: 'decisions',
  other: 'details',
};

/** A section's role; undefined if it can hold no decision. */
export function decidingRoleOf(
  headings: readonly Heading[],
  isSpike: boolean,
): SectionRole | undefined {
  const written = sectionRoleOf(headings);
  const role = isSpike ? (IN_A_SPIKE[written] ?? written) : written;
  return role === 'ignored' || role === 'changes' || role === 'findings' ? undefined : role;
}

/** The headings that may narrow what stands below them, such as "Free plan". */
export function narrowingTitles(headings: readonly Heading[]): string[] {
  return headings
    .filter((one) => one.level > 1 && ownRole(one) === 'other' && !/^\W{0,4}wave\b/i.test(one.text))
    .map(titleOf);
}
