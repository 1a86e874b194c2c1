import { describeRule, DOCS, gherkin, MILESTONE, saying, scenario, skeleton } from './cases.js';

const step = (text) => skeleton('', text);
const suite = (...scenarios) => ({ [MILESTONE]: gherkin(...scenarios) });
const happy = scenario('');

describeRule(
  'scenarios/technical-language',
  [
    [
      'three lines, as one finding',
      skeleton('', 'Given two databases', 'When the API is called', 'Then the Schema holds'),
      'notice/error',
      { line: 4, related: [{ line: 5 }, { line: 6 }] },
    ],
    [
      'a Background, once',
      { [MILESTONE]: gherkin('Background:\nGiven an endpoint', happy, happy) },
      'notice/error',
      { line: 3, related: [] },
    ],
    ['part of a word', step('Given a rapid tide on a schematic chart'), '-'],
    ['quoted data', step('When the skipper opens "/api/tides"'), '-'],
    ['a comment', step('# The database is real here'), '-'],
    ['an allowed phrase', step('Given two API keys'), '-'],
    ['its word alone', step('Given the API'), 'notice/error'],
    ["the project's own banned word", step('Given a C++ module'), 'notice/error', saying('"c++"')],
  ],
  { '.github/wavegate.yml': 'scenarios:\n  allowedWords: [api key]\n  technicalWords: [C++]\n' },
);

describeRule('scenarios/tight-timing', [
  ...[
    'within 50ms',
    'in under 199 milliseconds',
    'in less than 0.1 seconds',
    'within 100 ms of being asked',
    'in < 20 ms',
  ].map((budget) => [budget, step(`Then it answers ${budget}`), 'notice/error', { line: 4 }]),
  ...[
    'within 200 ms',
    'within 1,100 ms',
    'within 2 seconds',
    'within 50 ms of the median latency',
    'after at least 50 ms',
    'in 5 steps',
  ].map((budget) => [budget, step(`Then it answers ${budget}`), '-']),
  [
    'timing in the setup',
    suite(scenario('', 'Two taps within 50 ms', 'When she taps twice within 50 ms')),
    '-',
  ],
  [
    'an example',
    skeleton(
      '',
      'Then it answers within <limit> ms',
      'Examples:',
      '| limit |',
      '| 900 |',
      '| 90 |',
    ),
    'notice/error',
    saying('90 ms'),
  ],
]);

const french = (tag) => ({
  [MILESTONE]: `# language: fr\nFonctionnalité: F\nScénario: a\nScénario: b\n${tag}\nScénario: c\n`,
});
describeRule('scenarios/no-error-case', [
  ['three happy paths', suite(happy, happy, happy), 'warning/error'],
  ['too few to tell', suite(happy, happy), '-'],
  ['a title', suite(happy, happy, scenario('', 'An unknown harbour')), '-'],
  [
    'an outcome',
    suite(happy, happy, scenario('', 'A harbour inland', 'Then the request is refused')),
    '-',
  ],
  ['a language whose words are not read', french(''), '-'],
]);

describeRule('scenarios/few-error-cases', [
  ['exactly 40%', suite(happy, happy, happy, scenario('@sad-path'), scenario('@edge_case')), '-'],
  ['a third, by tags', suite(happy, happy, scenario('@error')), 'notice/error', saying('33%')],
  ['a third, by a guess', suite(happy, happy, scenario('', 'No tide')), 'notice/notice'],
  ['French, untagged', french(''), 'notice/notice'],
  ['French, tagged', french('@error'), 'notice/error'],
]);

const delivery = (done) => ({
  [`${DOCS}/deliver/roadmap.json`]: JSON.stringify({
    phases: [{ id: '01', steps: [{ id: '01-01' }, { id: '01-02' }] }],
  }),
  [`${DOCS}/deliver/execution-log.json`]: JSON.stringify({
    events: done.map((sid) => ({
      sid,
      p: 'COMMIT',
      s: 'EXECUTED',
      d: 'PASS',
      t: '2026-03-02T11:50:00Z',
    })),
  }),
});

describeRule('scenarios/enabled-too-early', [
  ['one, and the skeleton', { ...skeleton(), ...suite(happy, scenario('@pending')) }, '-'],
  [
    'three before delivery',
    suite(happy, happy, happy),
    'notice/error',
    { line: 5, related: [{ line: 7 }] },
  ],
  ['a smoke test', suite(happy, scenario('@requires_external')), '-'],
  ['two after one step', { ...delivery(['01-01']), ...suite(happy, happy) }, '-'],
  [
    'three after one step',
    { ...delivery(['01-01']), ...suite(happy, happy, happy) },
    'notice/notice',
  ],
  [
    'all after the last',
    { ...delivery(['01-01', '01-02']), ...suite(happy, happy, happy, happy) },
    '-',
  ],
]);
