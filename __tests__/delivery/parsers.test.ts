import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { skippedTestsIn } from '../../src/formats/code/test-declarations.js';
import { parseLogFile, parseRoadmapFile } from '../../src/formats/delivery/delivery-files.js';
import { emptyLog, withEvent } from '../../src/formats/delivery/log-append.js';
import { parseRigor } from '../../src/formats/delivery/rigor.js';
import { markerLines } from '../../src/formats/code/scaffold-markers.js';
import { claimsStep, trailersIn } from '../../src/formats/delivery/trailers.js';
import { forAll, linesOutside, textOf } from '../support/properties.js';

const KEYS = 'steps phases roadmap id files deps events sid p s d t rigor tdd_phases'.split(' ');
const WORDS = ['01-01', 'GREEN', 'a|b|c|2026-03-02', '2026-13-45T99:00:00Z', '', 7, null];

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom(...WORDS),
    fc.array(tie('tree'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie('tree'), { maxKeys: 6 }),
  ),
}));
const documents = fc.oneof(
  tree.map((value) => JSON.stringify(value, null, 1)),
  textOf([...KEYS.map((key) => `${key}: `), '- ', '  ', '{', '[', '"', '01-01', '&a ', '*a']),
);

test('any text is a roadmap, a log or a rigor, or has a problem on one of its lines', () => {
  forAll(documents, (text) => {
    const roadmap = parseRoadmapFile(text, 'roadmap.json');
    const logs = ['json', 'jsonl'].map((type) => parseLogFile(text, `execution-log.${type}`));
    const lines = [roadmap, ...logs].flatMap(({ data, steps, events }) =>
      'problem' in data ? [data.line] : (steps ?? events).map(({ at }) => data.lineOf(at)),
    );
    expect(linesOutside(text, lines)).toEqual([]);
    expect(parseRigor(text).cycle).not.toEqual([]);
  });
});

test('an appended event is read back as it was given', () => {
  forAll(fc.array(fc.string({ unit: 'binary' }), { maxLength: 4 }), (texts) => {
    const events = texts.map((d) => ({ sid: '01-01', p: 'RED', s: 'EXECUTED', d, t: 'now' }));
    expect(JSON.parse(events.reduce(withEvent, emptyLog('alerts'))).events).toEqual(events);
  });
});

test('a trailer on its own line is read whatever surrounds it', () => {
  forAll(textOf(['Step-ID:', '01-02', '..', ',', ' to ', '(', ')', '\u2013', 'fix']), (noise) => {
    expect(claimsStep(trailersIn(`${noise}\nStep-ID: 07-03\n${noise}`), '07-03')).toBe(true);
  });
});

test('markers and skipped tests lie on lines of the file', () => {
  const pieces = [
    '__SCAFFOLD__',
    ' = True',
    '// ',
    'SCAFFOLD: true',
    '"""',
    ';',
    "xit('a'",
    '#[ignore]',
    'fn a(',
    't.Skip(',
  ];
  forAll(textOf(pieces), (text) => {
    const skipped = ['a.ts', 'a.rs', 'a.go'].flatMap((path) => skippedTestsIn(text, path));
    const lines = [...markerLines(text, 'a.py'), ...skipped.map(({ line }) => line)];
    expect(linesOutside(text, lines)).toEqual([]);
  });
});
