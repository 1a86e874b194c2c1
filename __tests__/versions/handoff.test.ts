import { describe, expect, test } from '@jest/globals';
import { parseHandoff } from '../../src/formats/handoff/handoff.js';
import { statementsIn } from '../../src/formats/handoff/handoff-prose.js';
import { check, findingsOf, wavegate } from '../support/cli.js';
import { craft, FOLDER, HANDOFF, handoff, review, run } from '../support/handoff.js';
import { forAll } from '../support/properties.js';
import {
  CODE,
  code,
  fileOf,
  IN_PROGRESS,
  ratchet,
  REFUND,
  said,
  SCAFFOLD,
  SHIP,
  shop,
  suite,
  TAX,
  testOf,
  TESTS,
  WRONG_TAX,
} from '../support/shop.js';
import fc from 'fast-check';

const ALL = ['--only', 'reading,contradictions,scenarios,steps,ssot'];
const ORACLE = { ...handoff(), ...suite(TAX, SHIP, REFUND) };
const BUILT = { [CODE]: code({ refund: '(price) => price' }) };
const APPROVED = run('review.oracle.S1', 'accepted');

const ran = (...commands) =>
  run('craft.S1', 'accepted', { commands: commands.map(([command, exit]) => ({ command, exit })) });

const judged = (repo) => said(ratchet(repo, ...ALL));
const statusOf = (repo) => JSON.parse(wavegate(['status', repo.dir, '--format', 'json']).stdout);

function after(...commits) {
  const repo = shop();
  for (const files of commits) repo.commit(files);
  return repo;
}

test('a feature goes from its handoff to its examination with no finding', () => {
  const repo = shop();
  const stages = [
    [handoff('product'), 'design S1'],
    [handoff('design'), 'write the oracle of S1'],
    [ORACLE, 'review the oracle of S1'],
    [APPROVED, 'craft S1'],
    [{ ...BUILT, ...craft('accepted', [1, 0]), ...handoff('expectations') }, 'review the feature'],
    [review('accepted'), 'examine the feature'],
    [handoff('examination'), 'nothing, it is delivered'],
  ];
  for (const [files, next] of stages) {
    repo.commit({ ...files, [`${FOLDER}/brief.md`]: `[${next}](gone\\.md)\n- [D1] TBD\n` });
    expect([next, judged(repo)]).toEqual([next, []]);
    expect(statusOf(repo).features[0].action.text).toBe(next);
  }
  expect(said(ratchet(repo, ...ALL, '--base', `HEAD~${stages.length}`))).toEqual([]);
  expect(statusOf(repo).features).toMatchObject([
    {
      next: null,
      steps: { done: 1, total: 1 },
      handoff: {
        slices: [{ id: 'S1', approval: 'accepted', craft: 'accepted', review: null }],
        review: 'accepted',
        examination: { not_examined: 1 },
      },
    },
  ]);
  expect(wavegate(['status', repo.dir]).stdout).toContain(
    'review: accepted; examination: 1 not examined',
  );
});

describe('status follows the records', () => {
  const nextAfter = (...commits) => statusOf(after(...commits)).features[0].action.text;
  const REVIEWED = { ...ORACLE, ...BUILT, ...craft(), ...review('accepted') };

  test.each(
    [
      ['stands', () => undefined, 'rework: E1 is unmet'],
      ['is waived', ({ examination }) => (examination.E1.waiver = { by: 'F1' })],
      ['is waived in advance', ({ expectations }) => (expectations.waivers = { E1: { by: 'F1' } })],
      ['does not block', ({ expectations }) => (expectations.rows[0].blocking = 'no')],
    ].map(([name, edit, next = 'nothing, it is delivered']) => [name, edit, next]),
  )('an unmet expectation that %s', (_, edit, next) => {
    const unmet = handoff('examination', (value) => {
      value.examination.E1 = { verdict: 'unmet', class: 'observation_gap' };
      edit(value);
    });
    expect(nextAfter({ ...REVIEWED, ...unmet })).toBe(next);
  });

  test('a slice waits for the one that it depends on', () => {
    const waiting = handoff('product', ({ product }) => {
      product.slices = [{ id: 'S1', depends_on: ['S2'] }, { id: 'S2' }];
    });
    expect(nextAfter(waiting)).toBe('design S2');
  });

  test("a design's review is not the final one", () => {
    const built = { ...ORACLE, ...BUILT, ...craft() };
    expect(nextAfter({ ...built, ...run('review.design', 'accepted') })).toBe('review the feature');
    expect(nextAfter({ ...ORACLE, ...run('review.design', 'rejected') })).toMatch(
      /^rework the design/,
    );
  });

  test('an accepted craft run does not hide a rejected oracle', () => {
    const repo = after({ ...REVIEWED, ...run('review.oracle.S1', 'rejected') });
    expect(wavegate(['status', repo.dir]).stdout).toContain('S1 oracle rejected, craft accepted');
  });
});

test.each([
  [{ test: `${TESTS}::pays money back` }],
  [{ test: `${TESTS} > refunds > pays money back` }],
  [{ test: 'pays money back', test_path: TESTS }],
  [{ test: `${TESTS}::pays money back`, test_path: TESTS }],
])('a row names its test as %j', (disposition) => {
  const naming = handoff(
    'acceptance',
    (value) => (value.acceptance.S1[0].disposition = disposition),
  );
  expect(judged(after(naming))).toEqual(['warning reading/missing-reference']);
  expect(judged(after({ ...ORACLE, ...naming }))).toEqual([]);
});

describe('a false claim blocks', () => {
  const reusing = (locator) =>
    handoff('design', ({ design }) => (design.slices.S1.records.reuse[0].locator = locator));
  test.each([
    ['code that is not there', [reusing('src/ledger.mjs:4')], 'reading/missing-reference'],
    ['an accepted run over a RED oracle', [ORACLE, craft()], 'tests/step-not-green'],
    [
      'an accepted run without its test',
      [ORACLE, { ...BUILT, ...suite(TAX, SHIP), ...craft() }],
      'tests/missing-oracle',
    ],
    [
      'an accepted run whose verification failed',
      [ORACLE, { ...BUILT, ...craft('accepted', [1]) }],
      'steps/failed-command',
    ],
    [
      'a stub in an accepted slice',
      [ORACLE, { [CODE]: code({ refund: '(price) => price', cancel: SCAFFOLD }), ...craft() }],
      'scaffolds/left-behind',
    ],
    [
      'a review turned to accepted',
      [ORACLE, { ...BUILT, ...craft(), ...review('rejected') }, review('accepted')],
      'steps/outcome-rewritten',
    ],
    [
      'a craft run turned to accepted',
      [ORACLE, { ...BUILT, ...craft('rejected') }, craft()],
      'steps/outcome-rewritten',
    ],
    [
      'a design against the product',
      [handoff('design', ({ facts }) => (facts.F3 = 'The refund window is 14 days.'))],
      'contradictions/number',
    ],
    ['a handoff that is no JSON', [{ [HANDOFF]: '{"schema": ' }], 'steps/invalid-file'],
  ])('%s', (_, commits, rule) => {
    expect(judged(after(...commits))).toContain(`error ${rule}`);
  });

  test("a regression in an open slice's support", () => {
    const supported = handoff('design', ({ design: { slices } }) => {
      Object.assign(slices.S1, { oracle: 'test/refund.test.mjs', supports: [TESTS] });
    });
    expect(judged(after(supported, WRONG_TAX))).toEqual(['error tests/regression']);
  });

  test('an accepted run over a skipped oracle', () => {
    const skipped = suite(TAX, SHIP, REFUND.replace('test(', 'test.skip('));
    expect(judged(after({ ...ORACLE, ...skipped }, craft()))).toEqual([
      'error tests/step-not-green',
    ]);
  });

  test('a flip within one change, though its base never saw the rejection', () => {
    const repo = after(ORACLE, { ...BUILT, ...craft(), ...review('rejected') }, review('accepted'));
    expect(said(check(repo, '--base', 'HEAD~3'))).toEqual(['error steps/outcome-rewritten']);
  });

  test("a contradiction sits on its fact's line", () => {
    const repo = after(
      handoff('design', ({ facts }) => (facts.F3 = 'The refund window is 14 days.')),
    );
    const [{ line, message }] = findingsOf(check(repo), 'contradictions/number');
    expect(repo.git('show', `HEAD:${HANDOFF}`).split('\n')[line - 1]).toContain(
      '"F3": "The refund',
    );
    expect(message).toMatch(/^PRODUCT D1 and DESIGN contradict/);
  });
});

describe('another fault warns', () => {
  const weaker = suite(TAX, SHIP, testOf('pays money back', 'assert.ok(shop.refund(7) >= 0);'));
  test.each([
    [
      'a missing fact',
      [handoff('design', ({ facts }) => delete facts.F3)],
      'reading/missing-reference',
    ],
    ['a row that names no test', [handoff()], 'reading/missing-reference'],
    [
      'code under a rejected run',
      [ORACLE, { ...BUILT, ...craft('rejected') }],
      'steps/rejected-slice',
    ],
    [
      'code under a rejected review',
      [ORACLE, { ...BUILT, ...craft(), ...review('rejected') }],
      'steps/rejected-slice',
    ],
    [
      'code under a rejected design',
      [{ ...ORACLE, ...run('review.design', 'rejected') }, BUILT],
      'steps/rejected-slice',
    ],
    [
      'a failed test run that only a narrower one follows',
      [ORACLE, { ...BUILT, ...ran(['npm test -- refund', 1], ['npm test -- tax', 0]) }],
      'steps/failed-command',
    ],
    [
      'a failed command that the verification does not cover',
      [ORACLE, { ...BUILT, ...ran(['npm run lint', 1], ['npm test', 0]) }],
      'steps/failed-command',
    ],
    [
      'a promise in no slice',
      [handoff('design', ({ product }) => product.promises.push({ id: 'P2' }))],
      'steps/uncovered-promise',
    ],
    [
      'a promise without a row',
      [{ ...ORACLE, ...handoff('acceptance', ({ acceptance }) => (acceptance.S1[0].covers = [])) }],
      'steps/uncovered-promise',
    ],
    [
      'an oracle edited after its approval',
      [ORACLE, APPROVED, { ...BUILT, ...weaker, ...craft() }],
      'steps/oracle-edited',
    ],
    [
      'a later version',
      [handoff('design', (value) => (value.version = 5))],
      'steps/unknown-version',
    ],
  ])('%s', (_, commits, rule) => {
    expect(judged(after(...commits))).toEqual([`warning ${rule}`]);
  });
});

describe('honest work passes', () => {
  test('a new round after a rejection', () => {
    const repo = after(
      ORACLE,
      { ...BUILT, ...craft(), ...review('rejected') },
      review('accepted', 2),
    );
    expect(said(ratchet(repo, ...ALL, '--base', 'HEAD~3'))).toEqual([]);
  });

  test("another's RED test in the oracle's file, and a stub for a later slice", () => {
    const twoSlices = handoff('acceptance', ({ product, design }) => {
      product.slices.push({ id: 'S2', promises: ['P1'] });
      design.slices.S2 = { oracle: TESTS, targets: [{ path: CODE, change: 'Extend' }] };
    });
    const later = suite(
      TAX,
      SHIP,
      REFUND,
      testOf('cancels an order', 'assert.equal(shop.tax(1), 1);'),
    );
    const built = { [CODE]: code({ refund: '(price) => price', cancel: SCAFFOLD }) };
    const repo = after({ ...ORACLE, ...twoSlices }, APPROVED, { ...later, ...built, ...craft() });
    expect(judged(repo).filter((line) => !line.startsWith('notice'))).toEqual([]);
  });

  test('building on what another feature is to create', () => {
    const planning = (change) =>
      handoff('design', ({ design }) =>
        design.slices.S1.targets.push({ path: 'src/ledger.mjs', change }),
      );
    const other = { 'docs/feature/ledger/handoff.json': planning('Create')[HANDOFF] };
    expect(judged(after(planning('Extend')))).toEqual(['error reading/missing-reference']);
    expect(judged(after({ ...planning('Extend'), ...other }))).toEqual([]);
  });

  test('one test run alone for its RED, then the whole verification', () => {
    const runs = ran(["sh -c 'npm test -- refund'", 1], ["sh -c 'npm test'", 0]);
    expect(judged(after(ORACLE, { ...BUILT, ...runs }))).toEqual([]);
  });

  test('a RED test in a support of the oracle, until the craft is accepted', () => {
    const support = 'test/receipt.test.mjs';
    const supported = handoff('design', ({ design: { slices } }) => {
      slices.S1.supports = [support];
      slices.S1.records.reuse.push({ decision: 'Extend', locator: `${support}:1` });
    });
    const repo = after(supported);
    expect(judged(repo)).toEqual([]);
    repo.commit({ [support]: fileOf(REFUND) });
    expect(judged(repo)).toEqual([]);
    repo.commit(craft());
    expect(judged(repo)).toEqual(['error tests/step-not-green']);
  });

  test.each([
    ['its oracle', 'acceptance', { oracle: TESTS }],
    ['a support', 'design', { oracle: 'test/refund.test.mjs', supports: [TESTS] }],
  ])('a passing test in %s that is rewritten to be RED', (_, upTo, files) => {
    const planned = handoff(upTo, ({ design, acceptance }) => {
      Object.assign(design.slices.S1, files);
      if (acceptance) acceptance.S1[0].disposition.test = `${TESTS}::ships by weight`;
    });
    const dearer = testOf('ships by weight', 'assert.equal(shop.ship(3), 9);');
    const repo = after({ ...planned, ...suite(TAX, dearer) });
    expect(judged(repo)).toEqual([]);
  });

  test('removing code that the design reused', () => {
    const reusing = handoff(
      'design',
      ({ design }) =>
        (design.slices.S1.records.reuse[0] = {
          decision: 'Extend',
          locator: 'src/old.mjs:1',
          symbol: 'pay',
        }),
    );
    const repo = after(
      { 'src/old.mjs': 'export const pay = 1;\n' },
      { ...reusing, 'src/old.mjs': null },
    );
    expect(judged(repo)).toEqual([]);
  });
});

test('the setting moves the folder, and older features stay where they are', () => {
  const repo = after({
    ...IN_PROGRESS,
    '.nwave/config.json': { nwdes: { feature: { directory: './work/' } } },
    'work/returns/handoff.json': handoff('product')[HANDOFF],
    'work/notes/todo.md': '# To do\n',
  });
  expect(
    statusOf(repo)
      .features.map(({ folder }) => folder)
      .sort(),
  ).toEqual([FOLDER, 'work/returns']);
});

test('step and log say that version 4 has neither', () => {
  const repo = after(handoff());
  const phase = ['--step-id', 'S1', '--phase', 'GREEN', '--status', 'EXECUTED', '--data', 'PASS'];
  for (const args of [
    ['step', 'refunds', 'S1'],
    ['log', '--project-dir', `${FOLDER}/deliver`, ...phase],
  ]) {
    const { status, stderr } = wavegate(args, { cwd: repo.dir });
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('neither steps nor an execution log'),
    ]);
  }
});

test('the judge is shown the facts', () => {
  const repo = after(handoff());
  const answer = JSON.stringify({
    contradictions: [
      {
        earlier: 'A buyer gets the whole price back.',
        later: 'Refunds are computed without rounding.',
        why: 'A test.',
      },
    ],
  });
  const report = check(
    repo,
    '--only',
    'contradictions',
    '--judge-command',
    `cat > /dev/null; echo '${answer}'`,
  );
  expect(findingsOf(report, 'contradictions/judge')).toMatchObject([{ path: HANDOFF, line: 7 }]);
});

test('any value in any part of a handoff is tolerated', () => {
  const whole = handoff('examination')[HANDOFF];
  const places = (value, at = []) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[...at, key], ...places(value[key], [...at, key])])
      : [];
  forAll(
    fc.tuple(fc.constantFrom(...places(whole)), fc.jsonValue({ maxDepth: 2 })),
    ([at, value]) => {
      const copy = JSON.parse(JSON.stringify(whole));
      at.slice(0, -1).reduce((holder, key) => holder[key], copy)[at.at(-1)] = value;
      const read = parseHandoff(JSON.stringify(copy), HANDOFF);
      expect(statementsIn(read).filter(({ text }) => text === '')).toEqual([]);
    },
  );
});
