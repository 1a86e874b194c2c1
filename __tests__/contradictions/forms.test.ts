import { beforeAll, describe, expect, test } from '@jest/globals';
import { decisions, DESIGN, DISCUSS, findingsByFeature, outcomesOf } from './pairs.js';

const WEEK = decisions('**Draft retention**: 7 days.', 'Drafts are kept for 7 days.');
const MONTH = decisions('**Draft retention**: 30 days.');

// Each says that drafts are kept for 30 days, from `line` to `endLine`.
// prettier-ignore
const FORMS = [
  ['a bullet that wraps inside bold', '## Decisions\n\n- **[DD-4] Drafts are kept for\n  30 days.** Why: asked for.\n- [DD-5] Drafts are listed.', 3, 4],
  ['a numbered list under Constraints', '## Constraints Established\n\n1. Drafts are kept for 30 days.', 3, 3],
  ['bullets under the title alone', '# Decisions of drafts\n\n- Drafts are kept for 30 days.', 3, 3],
  ['a bold key and value', '## Decisions\n\n**Draft retention** = 30 days', 3, 3],
  ['a heading with an id', '## DD1 — Drafts are kept for 30 days\n\n**Rationale**: 90 days cost too much.', 1, 1],
  ['a topic heading and a Decision line', '## Draft retention\n\n**Context**: disks are small.\n\n**Decision**: 30 days.\n\n**Why**: asked for.', 1, 5],
  ['a Decision line after its options', '### Q2: Draft retention?\n\n**Options**:\n\n- A: 90 days\n- B: 30 days\n\n**Choice**: 30 days.', 1, 8],
  ['a Decision item nested in a topic', '## Decisions\n\n- **D3: Draft retention**\n  - Decision: 30 days\n  - Rejected: 90 days', 3, 4],
  ['a row with an id', '| ID | Decision | Verdict |\n|---|---|---|\n| D1 | Drafts are kept for 30 days | Locked |', 3, 3],
  ['a row whose Decision is the topic', '## Decisions\n\n| Decision | Value | Rationale |\n|---|---|---|\n| Draft retention | 30 days | More was asked for |', 5, 5],
  ['a section in another language', '## Décisions\n\n- [D1] **Draft retention** : 30 jours', 3, 3],
  ['typographic marks and trailing spaces', '## Decisions  \r\n\r\n- D‑1 – **Draft retention** – 30\u00a0days  ', 3, 3],
];

// prettier-ignore
const NOT_DECISIONS = [
  ['a rejected alternative', '## Decisions\n\n- [D1] Drafts live in one table. Rejected: drafts are kept for 30 days.'],
  ['a list of alternatives', '## D1: Draft table\n\nOne table.\n\n**Alternatives considered**:\n\n- Drafts are kept for 30 days'],
  ['an option that was not chosen', '## Decisions\n\n### Option A\n\nDrafts are kept for 30 days.'],
  ['a rationale', '## Decisions\n\n- [D1] Drafts live in one table. Rationale: elsewhere drafts are kept for 30 days.'],
  ['an open question', '## Open Questions\n\n- [D1] Drafts are kept for 30 days.'],
  ['a question with an id', '## Decisions\n\n- OQ-1: Drafts are kept for 30 days.'],
  ['future work', '## Future Work\n\n- [D1] Drafts are kept for 30 days.'],
  ['a later milestone', '## Decisions\n\n- [D1] In v2, drafts are kept for 30 days.'],
  ['a risk', '## Risks\n\n- [D1] Drafts are kept for 30 days.'],
  ['a struck decision', '## Decisions\n\n- [D1] ~~Drafts are kept for 30 days.~~'],
  ['a row that was rejected', '| ID | Decision | Status |\n|---|---|---|\n| D1 | Drafts are kept for 30 days | Rejected |'],
  ['a quotation', '## Decisions\n\n> - [D1] Drafts are kept for 30 days.'],
  ['a list under a narrower heading', '## Decisions\n\n### Paid plan\n\n- [D1] Drafts are kept for 30 days.'],
  ['a list under a narrower label', '## Decisions\n\nOn the paid plan:\n\n- [D1] Drafts are kept for 30 days.'],
  ['a row for one version', '| ID | Decision | Version |\n|---|---|---|\n| D1 | Drafts are kept for 30 days | Pro |'],
  ['a code fence', '## Decisions\n\n```\n- [D1] Drafts are kept for 30 days.\n```'],
];

const DELTA =
  '## Wave: DISCUSS / [REF] Locked decisions\n\n- [D1] **Draft retention**: 7 days.\n\n## Wave: DESIGN / [REF] DDD list\n\n- [D1] **Draft retention**: 30 days.\n';

// prettier-ignore
const PLACES = [
  ['DEVOPS', { [DISCUSS]: WEEK, 'devops/wave-decisions.md': MONTH }, ['error number']],
  ["a spike's findings", { [DISCUSS]: WEEK, 'spike/findings.md': '## Findings\n\n- Drafts are kept for 30 days.' }, ['error number']],
  ['one delta', { 'feature-delta.md': DELTA }, ['error number']],
  ['a delta that a wave file repeats', { 'feature-delta.md': DELTA, [DESIGN]: MONTH }, ['error number']],
  ['a delta with no DISCUSS heading', { 'feature-delta.md': DELTA.replace('Wave: DISCUSS / ', '') }, ['error number']],
  ['two out-of-scope lists', { [DISCUSS]: '## Non-goals\n\n- Printing drafts', [DESIGN]: `${MONTH}\n## Out of scope\n\n- Printing drafts` }, []],
];

const withNote = (note) => ({
  [DISCUSS]: WEEK,
  [DESIGN]: `${MONTH}\n## Upstream Changes\n\n${note}\n`,
});
const SUPERSEDED = ['notice superseded'];

// prettier-ignore
const ACKNOWLEDGEMENTS = [
  ['a note with the id', withNote('DISCUSS D1 is superseded.'), SUPERSEDED],
  ['a note with the values', withNote('Story 4 said 7 days; we keep 30 days.'), SUPERSEDED],
  ['a said and says table', withNote('| DISCUSS said | DESIGN says |\n|---|---|\n| D1: a week | 30 days |'), SUPERSEDED],
  ['a change under "None"', withNote('None. However, drafts are now kept for 30 days.'), SUPERSEDED],
  ['a note with a word that could deny it', withNote('The hold on drafts rises to 30 days.'), SUPERSEDED],
  ['a file of its own', { [DISCUSS]: WEEK, [DESIGN]: MONTH, 'design/upstream-changes.md': 'Draft retention becomes 30 days.' }, SUPERSEDED],
  ['a verb in the decision', { [DISCUSS]: WEEK, [DESIGN]: decisions('**Draft retention**: 30 days. Amends DISCUSS D-01.') }, SUPERSEDED],
  ['a mark on the earlier decision', { [DISCUSS]: decisions('**Draft retention**: 7 days. Superseded by DESIGN.'), [DESIGN]: MONTH }, SUPERSEDED],
  ['a revision within DISCUSS', { [DISCUSS]: `${WEEK}- [D1] (revised) Authors choose for themselves.\n`, [DESIGN]: MONTH }, SUPERSEDED],
  ['the old value in brackets', { [DISCUSS]: WEEK, [DESIGN]: decisions('**Draft retention**: 30 days (was 7 days).') }, []],
  ['a note that only cites the id', withNote('See DISCUSS D1.'), SUPERSEDED],
  ['"None"', withNote('None.'), ['error number']],
  ['a note that calls it unchanged', withNote('DISCUSS D1 is unchanged.'), ['error number']],
  ['a note on another decision', withNote('DISCUSS D3 is superseded: titles are optional.'), ['error number']],
  ['a verb about another decision', { [DISCUSS]: WEEK, [DESIGN]: decisions('**Draft retention**: 30 days. Amends DISCUSS D9.') }, ['error number']],
  ['a bare citation', { [DISCUSS]: WEEK, [DESIGN]: decisions('**Draft retention**: 30 days, per DISCUSS D1.') }, ['error number']],
  ['a note in DISCUSS itself', { [DISCUSS]: `${WEEK}\n## Upstream Changes\n\nDraft retention was 30 days and is now 7 days.`, [DESIGN]: MONTH }, ['error number']],
];

/** Runs the check once for a table, and gives each row's findings by the row's name. */
function findingsFor(rows, filesOf) {
  const byName = new Map();
  beforeAll(() => {
    findingsByFeature(rows.map(filesOf)).forEach((own, index) => byName.set(rows[index][0], own));
  });
  return byName;
}

describe('a decision is read, with its lines, from', () => {
  const findings = findingsFor(FORMS, ([, text]) => ({ [DISCUSS]: WEEK, [DESIGN]: text }));
  test.each(FORMS)('%s', (name, _text, line, endLine) => {
    expect(findings.get(name)).toMatchObject([{ severity: 'error', line, endLine }]);
  });
});

describe('no conflict is read from', () => {
  const findings = findingsFor(NOT_DECISIONS, ([, text]) => ({ [DISCUSS]: WEEK, [DESIGN]: text }));
  test.each(NOT_DECISIONS)('%s', (name) => {
    expect(findings.get(name)).toEqual([]);
  });
});

describe.each([
  ['comparing with', PLACES],
  ['a change acknowledged by', ACKNOWLEDGEMENTS],
])('%s', (_title, rows) => {
  const findings = findingsFor(rows, ([, files]) => files);
  test.each(rows)('%s', (name, _files, outcomes) => {
    expect(outcomesOf(findings.get(name))).toEqual(outcomes);
  });
});
