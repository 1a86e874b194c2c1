import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { classifier } from '../../src/project/results/classifier/classify.js';
import { SourceIndex } from '../../src/project/results/classifier/source-index.js';
import { DEFAULT_CONFIG } from '../../src/formats/settings/config.js';
import { pythonImportsIn, scriptImportsIn } from '../../src/formats/code/module-imports.js';
import { readReport } from '../../src/formats/reports/read-report.js';
import { BadReport } from '../../src/formats/reports/test-case.js';
import { stubsIn } from '../../src/formats/code/stubs.js';
import { projectRoot } from '../support/cli.js';
import { forAll, linesOutside, textOf } from '../support/properties.js';

const folder = join(projectRoot, 'fixtures/reports');
const reports = readdirSync(folder, { recursive: true })
  .filter((name) => name.includes('.'))
  .map((name) => readFileSync(join(folder, name), 'utf8'));

function readsOrRefuses(text) {
  try {
    const tests = readReport([text]).cases.map(
      classifier(new SourceIndex(null, '/work'), DEFAULT_CONFIG.tests),
    );
    expect(tests.filter(({ line }) => line !== null && line < 1)).toEqual([]);
    expect(tests.filter((test) => test.class === 'red' && test.cause === 'unknown')).toEqual([]);
  } catch (error) {
    if (!(error instanceof BadReport)) throw error;
  }
}

test('a real report with any part cut out is read or refused', () => {
  forAll(fc.tuple(fc.constantFrom(...reports), fc.nat(20_000), fc.nat(400)), ([text, at, length]) =>
    readsOrRefuses(text.slice(0, at % text.length) + text.slice((at % text.length) + length)),
  );
});

test('any mix of console lines is read or refused', () => {
  const pieces = [
    '1..2',
    'not ok 1 - a',
    '  ---',
    '  ...',
    '  error: [',
    'running 1 test',
    'test a ... FAILED',
    'failures:',
    '---- a stdout ----',
    '=== RUN   TestA',
    '--- FAIL: TestA/b (0s)',
    'panic: a',
    'FAIL\tx\t0s',
    '= FAILURES =',
    '_ a _',
    'E   assert',
    '1 failed in 1s',
    'a.py:0',
    'Feature: a',
    '  Scenario: a',
    '   ✘ a',
  ];
  forAll(textOf(pieces.map((piece) => `${piece}\n`)), readsOrRefuses);
});

test('any XML elements are read or refused', () => {
  const names = [
    'testsuite',
    'testcase',
    'failure',
    'skipped',
    'test-case',
    'test-suite',
    'message',
    'UnitTestResult',
    'Message',
  ];
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom(...names),
        fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('element'), { maxLength: 3 })),
      )
      .map(([name, children]) => `<${name}>${children.join('')}</${name}>`),
  }));
  forAll(fc.tuple(fc.constantFrom('testsuites', 'TestRun', 'test-run'), element), ([root, inner]) =>
    readsOrRefuses(`<${root}>${inner}</${root}>`),
  );
});

test('JSON with the right keys and the wrong values is read or refused', () => {
  const keys = [
    'testResults',
    'assertionResults',
    'suites',
    'specs',
    'tests',
    'errors',
    'passes',
    'failures',
    'examples',
    'summary',
    'elements',
    'steps',
    'status',
    'Action',
    'Test',
    'pickle',
    'testCaseStarted',
  ];
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(null, 1, 'failed', 'constructor'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...keys), tie('value'), { maxKeys: 6 }),
    ),
  }));
  forAll(value, (json) => readsOrRefuses(JSON.stringify(json)));
});

test('every stub and import lies in its file', () => {
  const pieces = [
    'raise NotImplementedError',
    'throw (',
    'RED scaffold',
    '"""',
    'try:',
    'from a import b',
    "import a from './a'",
    '/*',
    '*/',
    '`',
  ];
  forAll(textOf(pieces), (text) => {
    const found = [stubsIn, pythonImportsIn, scriptImportsIn].flatMap((read) => read(text));
    expect(
      linesOutside(
        text,
        found.map(({ line }) => line),
      ),
    ).toEqual([]);
  });
});
