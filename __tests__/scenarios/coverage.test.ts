import {
  DESIGN,
  describeRule,
  DISTILL,
  DOCS,
  gherkin,
  MILESTONE,
  saying,
  scenario,
  skeleton,
} from './cases.js';

const table = (...rows) =>
  [
    '| Driven adapter | `@real-io` scenario | Covered by |',
    '| - | - | - |',
    ...rows.map((row) => `| ${row} |`),
  ].join('\n');
const gauge = { [DESIGN]: '## Driven adapters\n\n- `GaugeClient`\n' };

describeRule('scenarios/adapter-missing', [
  ...['NO — MISSING', 'NO - MISSING', '**NO -- MISSING**', '❌ No – missing (todo)', 'MISSING'].map(
    (cell) => [
      cell,
      { [DISTILL]: table('Store | YES | all', `Gauge | ${cell} | `) },
      'warning/error',
      { line: 4, ...saying('"Gauge"') },
    ],
  ),
  [
    'in a delta',
    { [`${DOCS}/feature-delta.md`]: `## Wave: DISTILL\n\n${table('Gauge | NO — MISSING | ')}` },
    'warning/error',
  ],
  [
    'two rows, as one finding',
    { [DISTILL]: table('Gauge | NO — MISSING | ', 'Mail | NO — MISSING | ') },
    'warning/error',
    { related: [{ line: 4 }] },
  ],
  [
    'prose that denies it',
    { [DISTILL]: `${table('Gauge | YES | one')}\n\nZero "NO — MISSING" rows.` },
    '-',
  ],
  [
    'a row that counts them',
    { [DISTILL]: '| Check | Result |\n| - | - |\n| Adapters | NO — MISSING rows: 0 |' },
    '-',
  ],
  ['an explained no', { [DISTILL]: table('Gauge | NO | checked after deployment') }, '-'],
  [
    'a scenario about a missing file',
    { [DISTILL]: table('Store | YES | Missing file is reported') },
    '-',
  ],
  ['a gap since closed', { [DISTILL]: table('Gauge | ~~NO — MISSING~~ YES | one') }, '-'],
  [
    'a template in a fence',
    { [DISTILL]: `\`\`\`\n${table('Gauge | NO — MISSING | ')}\n\`\`\`` },
    '-',
  ],
]);

describeRule('scenarios/no-adapter-scenario', [
  ['an adapter in DESIGN', { ...gauge, ...skeleton('@real-io') }, 'notice/error'],
  [
    'one that runs on a double',
    { ...gauge, ...skeleton('@in-memory @adapter-integration') },
    'notice/error',
  ],
  ['a smoke test', { ...gauge, ...skeleton('@requires_external') }, '-'],
  ['pure domain', { ...skeleton(), [DISTILL]: 'Skeleton strategy: A.' }, '-'],
  ['a table that lists none', { ...skeleton(), [DISTILL]: table('none | n/a | pure domain') }, '-'],
  [
    'no adapter named',
    { ...skeleton(), [DESIGN]: 'Driven adapters: none, `Tides` is pure.' },
    'notice/notice',
  ],
]);

describeRule('scenarios/adapter-uncovered', [
  [
    'left out of the table',
    { ...gauge, ...skeleton(), [DISTILL]: table('Store | YES | one') },
    'notice/warning',
  ],
  [
    'there in other words',
    { ...gauge, ...skeleton(), [DISTILL]: table('the tide gauge | YES | one') },
    '-',
  ],
]);

const STORIES = `${DOCS}/discuss/user-stories.md`;
const traced = (citation, second = 'US-02: Plan a passage', more = {}) => ({
  [STORIES]: `# Stories\n\n## US-01: See the tide\n\n## ${second}\n`,
  [MILESTONE]: gherkin(scenario('@US-01'), scenario(citation, 'Low water')),
  ...more,
});

describeRule('scenarios/untraced-story', [
  ['uncited', traced('@skip'), 'notice/error', { line: 5, ...saying('US-02') }],
  ['a longer number', traced('@US-20'), 'notice/error'],
  ['a word that ends in us', traced('@status-2'), 'notice/error'],
  ['a title that holds "later"', traced('@skip', 'US-02 — Later tides are shown'), 'notice/error'],
  ...['@us_002', '@US2', '@story:2', '@AC-2.1', '# Covers US-01..03', '# US-01/02'].map(
    (citation) => [citation, traced(citation), '-'],
  ),
  ['a named id', traced('@us-tide-2', 'US-TIDE-002: Plan'), '-'],
  ['a named id, cited short', traced('@US-02', 'US-TIDE-002: Plan'), '-'],
  ['a numbered story', traced('@US-2', 'Story 2: Plan'), '-'],
  ['a deferred story', traced('@skip', 'US-02: Plan (deferred)'), '-'],
  ['a dropped story', traced('@skip', 'US-02: Plan\n\n**Status**: dropped in DESIGN'), '-'],
  [
    'traced in a table',
    traced('@skip', undefined, {
      [DISTILL]: '| Story | Scenario |\n| - | - |\n| US-02 | Low water |',
    }),
    '-',
  ],
  [
    'listed with no scenario',
    traced('@skip', undefined, { [DISTILL]: '| Story | Scenario |\n| - | - |\n| US-02 | none |' }),
    'notice/error',
  ],
  ['no DISCUSS', skeleton(), '-'],
]);

describeRule(
  'scenarios/no-kpi-scenario',
  [
    ['under a contract', skeleton(), 'notice/error', { related: [{ line: 2 }] }],
    ['tagged with a suffix', skeleton('@kpi:on-time'), '-'],
    ['under none', skeleton(), '-'],
  ],
  { 'docs/product/kpi-contracts.yaml': 'kpis:\n  - feature: case-0\n  - feature_origin: case_1\n' },
);
