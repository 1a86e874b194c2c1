import { expect, test } from '@jest/globals';
import { classify, junit, outcomes, testcase } from '../support/test-reports.js';

const lines = (...events) => events.map((event) => JSON.stringify(event)).join('\n');
const step = (status, error_message) => ({ name: 'frost', result: { status, error_message } });
const spec = (title, status, ...results) => ({
  title,
  file: 'a.spec.ts',
  tests: [{ status, results }],
});
const attempt = (id, status) => [
  { testCaseStarted: { id, testCaseId: 'case', attempt: id } },
  { testStepFinished: { testCaseStartedId: id, testStepId: 'step', testStepResult: { status } } },
];

const FORMATS = {
  TRX: [
    `<TestRun><Results>
      <UnitTestResult testId="1" testName="A.T.Warns" outcome="Failed"><Output><ErrorInfo><Message>Assert.Equal() Failure</Message></ErrorInfo></Output></UnitTestResult>
      <UnitTestResult testName="Rows" outcome="Passed"><InnerResults><UnitTestResult testName="Rows (1)" outcome="Passed"/></InnerResults></UnitTestResult>
      <UnitTestResult testName="Later" outcome="NotExecuted"/><UnitTestResult testName="Slow" outcome="Timeout"/>
    </Results><TestDefinitions><UnitTest id="1"><TestMethod className="A.T, A"/></UnitTest></TestDefinitions>
    <ResultSummary><RunInfos><RunInfo><Text>The active test run was aborted.</Text></RunInfo></RunInfos></ResultSummary></TestRun>`,
    {
      'A.T › Warns': 'red assertion',
      'Rows (1)': 'green',
      Later: 'skipped',
      Slow: 'broken timeout',
      'test run': 'broken crash',
    },
  ],
  NUnit: [
    `<test-run><test-suite name="T" result="Failed"><failure><message>A child failed</message></failure>
      <test-case name="Warns" result="Failed"><failure><message>  Expected: 1</message></failure></test-case>
      <test-case name="Odd" result="Failed" label="Invalid"/><test-case name="Fine" result="Passed"/>
    </test-suite><test-suite name="B.dll" result="Failed"><failure><message>No driver</message></failure></test-suite></test-run>`,
    { Warns: 'red assertion', Odd: 'broken fixture', Fine: 'green', 'B.dll': 'broken load' },
  ],
  'xUnit.net': [
    `<assemblies><assembly><test name="T.Warns" type="T" result="Fail"><failure exception-type="Xunit.Sdk.EqualException"><message>differ</message></failure></test></assembly></assemblies>`,
    { 'T › Warns': 'red assertion' },
  ],
  'JUnit from Cucumber and node:test': [
    junit(
      '<testcase name="a"><failure/><system-out>When frost.......undefined</system-out></testcase>',
      '<testcase name="b"><failure/><system-out>When frost.......pending</system-out></testcase>',
      '<testcase name="c"><skipped type="todo"/><failure message="no"/></testcase>',
      '<testcase name="d"><skipped/><system-out>      Step skipped: a.feature:3:5</system-out></testcase>',
      testcase('e', { type: 'hookFailed', body: 'Error: hook {\n  cause: Error: RED scaffold\n}' }),
    ),
    {
      a: 'broken undefined-step',
      b: 'skipped',
      c: 'skipped',
      d: 'broken undefined-step',
      e: 'red scaffold',
    },
  ],
  'Playwright JSON': [
    {
      suites: [
        {
          title: 'a',
          specs: [
            spec('retried', 'flaky'),
            spec('fails', 'unexpected', {}, { errors: [{ message: 'Error: expect(x).toBe(y)' }] }),
          ],
        },
      ],
      errors: [{ message: "Error: Cannot find module 'x'", location: { file: 'e2e/b.spec.ts' } }],
    },
    { 'a › retried': 'green', 'a › fails': 'red assertion', 'e2e/b.spec.ts': 'broken import' },
  ],
  'Mocha JSON after a banner': [
    `> test\n> mocha\n\n${JSON.stringify({ passes: [{ fullTitle: 'a' }], failures: [{ title: '"before all" hook', err: { stack: 'TypeError: no' } }] }, null, 2)}\nDone\n`,
    { a: 'green', '"before all" hook': 'broken fixture' },
  ],
  'RSpec JSON': [
    {
      examples: [
        {
          full_description: 'a',
          status: 'failed',
          exception: { class: 'RSpec::Expectations::ExpectationNotMetError' },
        },
      ],
      messages: ['An error occurred while loading spec/b.rb.\nLoadError:\n  cannot load such file'],
      summary: {},
    },
    { a: 'red assertion', 'spec/b.rb': 'broken import' },
  ],
  'Cucumber JSON': [
    [
      {
        name: 'F',
        elements: [
          { type: 'background', steps: [step('failed', 'Error: RED scaffold')] },
          { name: 'a', steps: [step('skipped')] },
          { name: 'b', steps: [step('passed'), step('undefined')] },
          {
            name: 'godog',
            steps: [{ ...step('failed', 'no alert'), match: { location: 'a_test.go:4' } }],
          },
          {
            name: 'rust',
            steps: [step('failed', 'Matched: a.rs:1:1\nStep panicked. Captured output: no alert')],
          },
        ],
      },
    ],
    {
      'F › a': 'red scaffold',
      'F › b': 'broken undefined-step',
      'F › godog': 'red assertion',
      'F › rust': 'red assertion',
    },
  ],
  'Cucumber messages': [
    lines(
      { pickle: { id: 'pickle', name: 'retried' } },
      { testCase: { id: 'case', pickleId: 'pickle', testSteps: [{ id: 'step' }] } },
      ...attempt(0, 'FAILED'),
      ...attempt(1, 'PASSED'),
      { testRunFinished: {} },
    ),
    { retried: 'green' },
  ],
  'Dart JSON': [
    lines(
      { type: 'start', protocolVersion: '0.1.1' },
      { type: 'testStart', test: { id: 1, name: 'a' } },
      { type: 'error', testID: 1, error: 'no', isFailure: true },
      { type: 'done' },
    ),
    { a: 'red assertion' },
  ],
  TAP: [
    "TAP version 13\n    not ok 1 - a\n      ---\n      error: |-\n        ok 7 - quoted\n      code: 'ERR_ASSERTION'\n      ...\n    ok 2 - b # SKIP\nnot ok 1 - group\n1..1\n",
    { 'group › a': 'red assertion', 'group › b': 'skipped' },
  ],
  'cucumber-rs': [
    '     Running tests/a.rs (target/debug/deps/a-1f)\nFeature: F\n  Scenario: a\n   ✘  When frost\n      Step failed:\n      Step panicked. Captured output: not yet implemented\n  Scenario: b\n   ✔  When frost\n[Summary]\n',
    { 'F › a': 'red not-implemented', 'F › b': 'green' },
  ],
  'a Rust test binary that aborts': [
    "running 2 tests\ntest a ... ok\nthread 'b' has overflowed its stack\n",
    { a: 'green', b: 'broken crash' },
  ],
  'go test without -v, with a panic in a subtest': [
    'ok  \tx/a\t0.1s\n--- FAIL: TestB (0.00s)\n    --- FAIL: TestB/one (0.00s)\npanic: RED scaffold\n\nx/b.TestB.func1(0x0)\nFAIL\tx/b\t0.1s\n',
    { 'x/a': 'green', 'x/b › TestB/one': 'red scaffold' },
  ],
  'pytest -q': ['..   [100%]\n1 passed in 0.01s\n', { '(unnamed passed test 1)': 'green' }],
  'a compiler': ['src/A.cs(3,1): error CS0246: no type Frost\n', { 'test run': 'broken compile' }],
};

test.each(Object.entries(FORMATS))('%s', (_, [content, expected]) => {
  const report = classify({ report: content });
  expect(outcomes(report)).toEqual(expected);
  expect(report.findings.filter(({ rule }) => rule === 'tests/no-results')).toEqual([]);
});

const FAILS = { message: 'AssertionError' };

test('retries merge, and different tests of one name do not', () => {
  const report = classify({
    'r.xml': junit(
      testcase('warns()', { classname: 'A', ...FAILS }),
      testcase('warns()', { classname: 'A' }),
      testcase('warns()', { classname: 'B', ...FAILS }),
      testcase('warns_once', { classname: 'a.test.ts', ...FAILS }),
      testcase('warns_once', { classname: 'a.test.ts' }),
      ...[FAILS, {}, {}].map((row) => testcase('eachRow', { classname: 'C', ...row })),
    ),
  });
  expect(report.tests.map((test) => test.class)).toEqual([
    'green',
    'red',
    'red',
    'green',
    'red',
    'green',
    'green',
  ]);
  expect(report.tests[0].flaky).toBe(true);
});

test('across shards, a test counts once, and a pass hides no failure', () => {
  const report = classify({
    '1.xml': junit(
      '<testcase classname="A" name="a"><skipped/></testcase>',
      testcase('b', { classname: 'A', ...FAILS }),
      testcase('c'),
    ),
    '2.xml': junit(
      testcase('a', { classname: 'A' }),
      testcase('b', { classname: 'A' }),
      testcase('c'),
    ),
    'coverage.xml': '<coverage/>',
  });
  expect(report.tests.map((test) => `${test.name} ${test.class}`)).toEqual([
    'A › a green',
    'A › b red',
    'c green',
    'c green',
  ]);
  expect(report.findings).toEqual([]);
});

test('what cannot be trusted is named, with the reason', () => {
  const faults = {
    'empty.xml': ['', 'is empty'],
    'notes.txt': ['(pass) warns\n 1 pass\n', 'in no format'],
    'deep.xml': ['<testsuite>'.repeat(200), 'nests deeper'],
    'tangled.xml': ['<testsuite><a></b></testsuite>', 'not well-formed'],
    'short.tap': ['1..2\nok 1\n', 'ends before'],
    'run.ndjson': [lines({ meta: { protocolVersion: '1' } }, {}), 'ends before'],
  };
  const report = classify(
    Object.fromEntries(Object.entries(faults).map(([name, [text]]) => [name, text])),
  );
  expect(report.findings).toMatchObject(
    Object.entries(faults).map(([path, [, reason]]) => ({
      path,
      blocking: true,
      message: expect.stringContaining(reason),
    })),
  );
});

test('an entity is never expanded', () => {
  const xml = '<!DOCTYPE a [<!ENTITY big "frost">]><testsuite><testcase name="&big;"/></testsuite>';
  expect(outcomes(classify({ 'r.xml': xml }))).toEqual({ '&big;': 'green' });
});
