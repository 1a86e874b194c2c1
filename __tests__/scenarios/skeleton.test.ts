import { expect } from '@jest/globals';
import {
  DESIGN,
  describeRule,
  DISTILL,
  DOCS,
  gherkin,
  MILESTONE,
  saying,
  scenario,
  SKELETON,
  skeleton,
} from './cases.js';

const plain = { [MILESTONE]: gherkin(scenario('@skip')) };
const skeletons = (...tags) => ({
  [SKELETON]: gherkin(
    ...tags.map((tag, index) => scenario(`@walking_skeleton ${tag}`, `Tide ${index}`)),
  ),
});
const DEVOPS = `${DOCS}/devops/wave-decisions.md`;
const ENVIRONMENTS = `${DOCS}/devops/environments.yaml`;

describeRule('scenarios/no-skeleton', [
  ['none', plain, 'notice/error'],
  ['tagged on the Feature', { [SKELETON]: `@walking-skeleton\n${gherkin(scenario(''))}` }, '-'],
  ['in a file that does not parse', skeleton('', 'Given a long', '  step'), '-'],
  ["only a bug's test", { 'tests/regression/ID/bug-late.feature': gherkin(scenario('')) }, '-'],
  ...[
    '- [DWD-01] No new walking skeleton: the path is proven.',
    'This feature reuses the walking\nskeleton of tide-table.',
    '| D3 | Walking skeleton | **No** (brownfield) |',
    'Walking skeleton: inherited from moorings.',
  ].map((text) => [text, { ...plain, [DISTILL]: text }, '-/error']),
  [
    'one that is only planned',
    { ...plain, [DISTILL]: 'Walking skeleton: US-01, with no login.' },
    'notice/error',
  ],
]);

describeRule('scenarios/extra-skeleton', [
  ['two', skeletons('', ''), 'notice/error', { line: 5 }],
  [
    'a second one in a milestone',
    { ...skeletons(''), [MILESTONE]: gherkin(scenario('@walking_skeleton', 'Ebb')) },
    'notice/error',
    { path: expect.stringContaining('milestone') },
  ],
  [
    'two for one entry point',
    {
      ...skeletons('@driving_adapter', '@driving_adapter'),
      [DESIGN]: '## Driving ports\n\n- The `tide` CLI\n',
    },
    'notice/error',
  ],
  [
    'two for two entry points',
    {
      ...skeletons('@driving_adapter', '@driving_adapter'),
      [DESIGN]: 'Entry points are the `tide` CLI and `GET /tides`.\n',
    },
    '-',
  ],
  ['each with an @env tag', skeletons('@env:boat', '@env:shore'), '-'],
  [
    'one for each default environment',
    skeletons('@clean', '@with-pre-commit', '@with_stale_config'),
    '-',
  ],
  ...[
    [
      ENVIRONMENTS,
      'target_environments:\n  - name: boat\n    note: this: is no YAML\n  - name: shore\n',
    ],
    [ENVIRONMENTS, 'environments:\n  boat:\n    os: linux\n  shore: {}\n'],
    [ENVIRONMENTS, 'environments: [boat, shore]\n'],
    [DEVOPS, '- [D2] Target environments: boat and shore.\n'],
    [DEVOPS, '## Environments\n\n- boat: offline\n- shore\n'],
    [DEVOPS, '| Environment | OS |\n| - | - |\n| boat | Linux |\n| shore | macOS |\n'],
    [
      `${DOCS}/feature-delta.md`,
      '## Wave: DEVOPS\n\nWe test in the environments `boat` and `shore`.\n',
    ],
  ].flatMap(([path, text]) => [
    [`two for ${JSON.stringify(text)}`, { ...skeletons('', ''), [path]: text }, '-'],
    [
      `three for ${JSON.stringify(text)}`,
      { ...skeletons('', '', ''), [path]: text },
      'notice/error',
    ],
  ]),
]);

const three = { [ENVIRONMENTS]: 'environments: [boat, shore, office]\n' };
describeRule('scenarios/skeleton-environments', [
  ['one for all', { ...three, ...skeleton() }, '-'],
  ['two of three', { ...three, ...skeletons('', '') }, '-/error', saying('boat, shore, office')],
  ['three of three', { ...three, ...skeletons('', '', '') }, '-'],
]);

describeRule('scenarios/strategy-tags', [
  ...[
    '- [DWD-01] Walking skeleton strategy: **B** (real local, fake costly).',
    '- **[DWD-01] WS strategy = C.**',
    '## Walking Skeleton Strategy\n\nWe chose option D, switchable.',
    '## Strategy: C (all real)',
    '| Id | Topic | Choice |\n| - | - | - |\n| DWD-1 | Skeleton strategy | C — all real |',
    '1. For the skeleton, Strategy A was rejected; Strategy C holds.',
    '- [DWD-01] Walking skeleton: B, real files and a fake mail service.',
  ].flatMap((text) => [
    [
      `${text} in memory`,
      { ...skeleton('@in-memory'), [DISTILL]: text },
      'notice/error',
      { related: [{ line: 3 }] },
    ],
    [`${text} with real I/O`, { ...skeleton('@real_io'), [DISTILL]: text }, '-'],
  ]),
  [
    'A, untagged',
    { ...skeleton(), [DISTILL]: 'Skeleton strategy: A (in memory)' },
    'notice/error',
    saying('@in-memory'),
  ],
  [
    'D, one on each side',
    { ...skeletons('@real-io', '@in-memory'), [DISTILL]: 'Skeleton strategy: D' },
    '-',
  ],
  [
    'two that disagree',
    { ...skeleton(), [DISTILL]: 'Skeleton strategy: C\n\nSkeleton strategy: A.' },
    'notice/notice',
  ],
]);

describeRule('scenarios/no-strategy', [
  [
    'in a delta',
    {
      ...skeleton(),
      [`${DOCS}/feature-delta.md`]: '## Wave: DISTILL / [REF] WS strategy\n\n**B** (real local)\n',
    },
    '-',
  ],
  [
    'the letter before a rejected strategy',
    {
      ...skeleton(),
      [DISTILL]: '## Skeleton strategy\n\n**Decision**: C, real local. Strategy A was rejected.\n',
    },
    '-',
  ],
  ['the article', { ...skeleton(), [DISTILL]: 'Skeleton strategy: A thin slice.' }, 'notice/error'],
  [
    'the range of choices',
    { ...skeleton(), [DISTILL]: 'The skeleton strategy (A to D) is open.' },
    'notice/error',
  ],
  ['another strategy', { ...skeleton(), [DISTILL]: 'Rollout strategy: B' }, 'notice/error'],
  ['a spike, before DISTILL', { ...skeleton(), [`${DOCS}/spike/findings.md`]: 'It works.' }, '-'],
]);

describeRule('scenarios/no-driving-adapter', [
  [
    'a route',
    { ...skeleton(), [DESIGN]: '## Driving Ports\n\n- `GET /tides`\n' },
    'notice/error',
    { related: [{ line: 3 }] },
  ],
  ['tagged', { ...skeleton('@driving_adapter'), [DESIGN]: 'The entry point is a CLI.' }, '-'],
  [
    'a library',
    { ...skeleton(), [DESIGN]: '## Driving Ports\n\n`Tides`, with no CLI or endpoint.\n' },
    '-',
  ],
  [
    'an endpoint of unknown role',
    { ...skeleton(), [DESIGN]: 'Heights come from the gauge endpoint.' },
    'notice/notice',
  ],
]);
