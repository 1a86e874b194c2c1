import { CODE, TESTS } from './shop.js';

export const FOLDER = 'docs/feature/refunds';
export const HANDOFF = `${FOLDER}/handoff.json`;

const PARTS = {
  product: {
    promises: [{ id: 'P1', kind: 'Outcome', text: 'F1' }],
    decisions: [{ id: 'D1', text: 'F2', status: { kind: 'Confirmed' } }],
    slices: [{ id: 'S1', promises: ['P1'] }],
  },
  design: {
    slices: {
      S1: {
        oracle: TESTS,
        targets: [{ path: CODE, change: 'Extend' }],
        verification: ['npm test'],
        records: {
          decisions: ['F3'],
          reuse: [{ decision: 'Reuse', locator: `${CODE}:1`, symbol: 'tax' }],
        },
      },
    },
  },
  acceptance: {
    S1: [
      {
        covers: ['P1'],
        stimulus: 'F4',
        expected: 'F5',
        disposition: { kind: 'Tested', test: `${TESTS}::pays money back` },
      },
    ],
  },
  expectations: { rows: [{ id: 'E1', promises: ['P1'], text: 'F1' }] },
  examination: { E1: { verdict: 'not_examined', reason: 'F4' } },
};

/** The handoff as it stands once a part is written. `edit` may change the copy. */
export function handoff(upTo = 'acceptance', edit = undefined) {
  const parts = Object.entries(PARTS);
  const written = parts.slice(0, parts.findIndex(([name]) => name === upTo) + 1);
  const value = JSON.parse(
    JSON.stringify({
      schema: 'nwdes.handoff',
      version: 4,
      facts: {
        F1: 'A buyer gets the whole price back.',
        F2: 'The refund window is 30 days.',
        F3: 'Refunds are computed without rounding.',
        F4: 'A buyer returns a book.',
        F5: 'The price is paid back.',
      },
      ...Object.fromEntries(written),
    }),
  );
  edit?.(value);
  return { [HANDOFF]: value };
}

export const run = (name, outcome, fields = {}) => ({
  [`${FOLDER}/runs/${name}.json`]: JSON.stringify({ outcome, diagnostic: 'Read.', ...fields }),
});

export const craft = (outcome = 'accepted', exits = [0]) =>
  run('craft.S1', outcome, {
    slice: 'S1',
    files: [{ path: CODE, change: 'Modified' }],
    commands: exits.map((exit) => ({ command: 'npm test', exit })),
  });

export const review = (outcome, round = 1) =>
  run('review.candidate', outcome, {
    commit: String(round).repeat(40),
    observations: [{ id: `R${round}`, text: `Round ${round}.` }],
  });
