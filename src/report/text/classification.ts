import type { Report } from '../../gate/report.js';
import type { ClassifiedTest } from '../../project/results/classified-test.js';
import { count } from '../../wording.js';
import { terminalText } from '../escape.js';
import { page, type Paint, painter } from './terminal.js';

const MOST_TESTS = 200;

/** What `classify` prints: each failing test with its reason, then the counts. */
export function renderClassification(
  { tests, findings, checks, verdict }: Report,
  colour: boolean,
): string {
  const paint = painter(colour);
  const failing = (['broken', 'red'] as const).flatMap((name) =>
    tests.filter((test) => test.class === name),
  );
  const unlisted = failing.length - MOST_TESTS;
  const notes = findings
    .filter(({ rule }) => rule !== 'tests/broken')
    .map(
      ({ severity, message }) =>
        `${paint(severity === 'error' ? 'red' : 'yellow', severity)}: ${terminalText(message)}`,
    );
  return page([
    failing.slice(0, MOST_TESTS).flatMap((test) => testLines(test, paint)),
    unlisted > 0 ? [`And ${count(unlisted, 'more failing test')}; --format json lists all.`] : [],
    notes,
    [paint(verdict === 'pass' ? 'green' : 'red', checks[0]?.figure ?? '')],
  ]);
}

function testLines(test: ClassifiedTest, paint: Paint): string[] {
  const label = paint(
    test.class === 'broken' ? 'red' : 'yellow',
    test.class.toUpperCase().padEnd(6),
  );
  const place = [test.path, test.line].filter((part) => part !== null).join(':');
  const reason = terminalText(`${test.cause ?? ''}: ${test.headline ?? ''}`);
  return [
    `${label}  ${terminalText(test.name)}`,
    `        ${reason}${place === '' ? '' : `  ${paint('dim', terminalText(place))}`}`,
  ];
}
