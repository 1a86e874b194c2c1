import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { DEFAULT_CONFIG } from '../../src/formats/settings/config.js';
import { runProblems } from '../../src/gate/test-runs/exit-faults.js';
import { evidenceFrom, readingOf } from '../../src/gate/test-runs/read-results.js';
import { SourceIndex } from '../../src/project/results/classifier/source-index.js';
import { blockingRules, check, projectRoot } from '../support/cli.js';
import { forAll } from '../support/properties.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import { classify, outcomes, testcase } from '../support/test-reports.js';

const FOLDER = join(projectRoot, 'fixtures/reports');
const fixture = (name) => readFileSync(join(FOLDER, name), 'utf8');
const classesIn = (name) => classify({ report: fixture(name) }).tests.map((test) => test.class);
const isBroken = ({ class: kind }) => kind === 'broken';

test.each(readdirSync(join(FOLDER, 'wrapped')))(
  'a wrapped error is classified by its cause: %s',
  (name) => {
    const { tests } = classify({ report: fixture(`wrapped/${name}`) });
    expect(tests.length).toBeGreaterThan(1);
    expect(tests.map((test) => test.class)).toEqual(
      tests.map((test) => (/broken/.test(test.name) ? 'broken' : 'red')),
    );
  },
);

test('a property whose cause the report drops is BROKEN, with the way to show it', () => {
  const { tests } = classify({ report: fixture('silent/node-property.tap') });
  expect(tests[0]).toMatchObject({
    class: 'broken',
    headline: expect.stringContaining('includeErrorInReport'),
  });
});

test.each([
  [
    'FsCheck',
    {
      message:
        'Falsifiable, after 1 test (0 shrinks):\n0\nwith exception:\nSystem.NullReferenceException: no',
      body: ' at A.B() in A.cs:line 3',
    },
    'broken crash',
  ],
  [
    'FsCheck, false',
    { message: 'Falsifiable, after 1 test (0 shrinks):\n0', body: ' at A.B() in A.cs:line 3' },
    'red assertion',
  ],
  [
    'jqwik',
    {
      type: 'org.opentest4j.AssertionFailedError',
      message: 'Property [a] failed with sample {0=0}',
      body: 'Caused by: java.lang.NullPointerException: no',
    },
    'broken crash',
  ],
  [
    'assertAll',
    {
      type: 'org.opentest4j.MultipleFailuresError',
      message:
        'Multiple Failures (2 failures)\n\torg.opentest4j.AssertionFailedError: a\n\tjava.lang.NullPointerException: b',
    },
    'broken crash',
  ],
  [
    'AggregateError',
    {
      body: 'AggregateError: all failed\n    at a.js:1:1 {\n  [errors]: [\n    AssertionError: a\n  ]\n}',
    },
    'red assertion',
  ],
  [
    'old pytest',
    {
      message: 'self = <T testMethod=test_a>      def test_a(self): > self.assertEqual(1, 2)',
      body: '    def test_a(self):\n    > self.assertEqual(1, 2)\n    E AssertionError: 1 != 2',
    },
    'red assertion',
  ],
  [
    'Should',
    {
      message: 'Should.Core.Exceptions.EqualException: Assert.Equal() Failure',
      body: ' at A.B() in A.cs:line 3',
    },
    'red assertion',
  ],
  [
    'a cause that two reporters printed',
    { body: 'Error: request failed\nCaused by: Caused by: Error: RED scaffold' },
    'red scaffold',
  ],
  ['XCTest', { message: 'failed' }, 'red assertion'],
])('%s', (_, failure, outcome) => {
  expect(
    outcomes(classify({ report: `<testsuite>${testcase('a', failure)}</testsuite>` })),
  ).toEqual({ a: outcome });
});

test("NUnit's Assert.Fail() without a message is RED", () => {
  const failure = '<failure><message/><stack-trace>at A.B() in A.cs:line 3</stack-trace></failure>';
  const report = `<test-run><test-case name="a" result="Failed">${failure}</test-case></test-run>`;
  expect(outcomes(classify({ report }))).toEqual({ a: 'red assertion' });
});

test.each([
  ['TestFailure object', 'red'],
  ['RangeError', 'broken'],
])('a Flutter test that logs a %s is %s', (thrown, kind) => {
  const events = [
    { type: 'start', protocolVersion: '0.1.1' },
    { type: 'testStart', test: { id: 1, name: 'a' } },
    {
      type: 'print',
      testID: 1,
      message: `EXCEPTION CAUGHT\nThe following ${thrown} was thrown running a test:\n  Expected: <2>`,
    },
    { type: 'error', testID: 1, error: 'Test failed. See exception logs above.' },
    { type: 'done' },
  ];
  expect(
    classify({ report: events.map((event) => JSON.stringify(event)).join('\n') }).tests[0].class,
  ).toBe(kind);
});

describe('beside a RED test, these do not pass', () => {
  test.each(['node-hook.tap', 'node-hook.txt', 'vitest-hook.xml'])(
    'the tests behind a crashed hook: %s',
    (name) => {
      expect(classesIn(`silent/${name}`)).toEqual(['red', 'broken', 'broken']);
    },
  );

  test.each([
    'jest-hook.json',
    'node-rejection.tap',
    'node-rejection.txt',
    'pytest-exit.xml',
    'pytest-exit.txt',
    'vitest-rejection.txt',
  ])('%s', (name) => {
    const classes = classesIn(`silent/${name}`);
    expect([classes[0] === 'red' || classes[1] === 'red', classes.at(-1)]).toEqual([
      true,
      'broken',
    ]);
  });

  test("an unhandled rejection that Vitest's JUnit file leaves out", () => {
    const [xml, log] = ['xml', 'txt'].map((ending) =>
      join(FOLDER, `silent/vitest-rejection.${ending}`),
    );
    const command = `cp "${xml}" report.xml && cat "${log}" && false`;
    const { tests } = check(
      new TestRepo(),
      '--test-command',
      command,
      '--test-report',
      'report.xml',
    );
    expect(tests.filter(isBroken)).toMatchObject([{ headline: 'TypeError: no station' }]);
  });
});

test.each([
  [
    'errors around plain cases',
    '<testsuite tests="3" errors="2"><testcase name="a"/><testcase name="b"/><testcase name="c"/></testsuite>',
  ],
  [
    'an empty suite under a failure',
    '<testsuites failures="1"><testsuite name="a"/><testsuite><testcase name="b"/></testsuite></testsuites>',
  ],
  [
    'TRX',
    '<TestRun><Counters failed="1"/><UnitTestResult testName="a" outcome="Passed"/></TestRun>',
  ],
  ['NUnit', '<test-run failed="1"><test-case name="a" result="Passed"/></test-run>'],
  [
    'Jest',
    '{"numFailedTests":1,"testResults":[{"name":"a.js","assertionResults":[{"title":"a","status":"passed"}]}]}',
  ],
  ['a TAP plan of too few', '1..1\nok 1 - a\nok 2 - b\n'],
  ['a TAP plan of too many', '1..3\nok 1 - a\nok 2 - b\n'],
  ['a nested TAP plan', '    ok 1 - a\n    1..2\nok 1 - b\n1..1\n'],
])('a report that disagrees with itself blocks: %s', (_, report) => {
  expect(classify({ report }).verdict).toBe('fail');
});

describe("a project's own command", () => {
  test("has Jest name every test, and leaves the tests' environment alone", () => {
    const dir = writeFiles(tempFolder(), {
      'package.json': {
        scripts: { test: `node "${join(projectRoot, 'node_modules/jest/bin/jest.js')}"` },
      },
      'a.test.js':
        "test('sees no preload', () => expect(process.env.NODE_OPTIONS).not.toMatch(/require/));",
      'b.test.js': "test('crashes', () => level);",
    });
    expect(outcomes(check(dir, '--test-command', 'npm test'))).toEqual({
      'sees no preload': 'green',
      crashes: 'broken crash',
    });
  });

  test("has Maven's reports found where it writes them", () => {
    const repo = new TestRepo().write({ 'pom.xml': '<project/>' });
    const command = `mkdir -p target/surefire-reports && cp "${FOLDER}/surefire.xml" target/surefire-reports/TEST-a.xml && false`;
    expect(check(repo, '--test-command', command).tests).toHaveLength(9);
  });

  test('gets the flag to add where its output cannot be read', () => {
    const report = check(new TestRepo(), '--test-command', 'echo "2 examples, 0 failures"');
    expect(blockingRules(report)).toEqual(['tests/no-results']);
    expect(report.findings[0].message).toContain('--format json');
  });
});

describe('a real report that holds a BROKEN test, after an exit code of 1', () => {
  const reports = readdirSync(FOLDER)
    .filter((name) => name.includes('.'))
    .map(fixture);
  const judge = (text) => {
    const readings = [readingOf('The report', null, [text])];
    const { tests, problems } = evidenceFrom(
      readings,
      new SourceIndex(null, '/work'),
      DEFAULT_CONFIG.tests,
    );
    const isRefused =
      problems.length + runProblems({ exitCode: 1, timedOut: false }, readings, 1).length > 0;
    return { isRefused, tests };
  };
  const damages = {
    'has lines deleted': (text, at, amount) => {
      const lines = text.split('\n');
      return lines.toSpliced(at % lines.length, amount).join('\n');
    },
    'is truncated': (text, at) => text.slice(0, at % text.length),
    'is miscounted': (text, at, amount) => {
      const counts = [
        ...text.matchAll(
          /(?<=(?:failures|errors|tests)="|Tests":|# fail |1\.\.)\d+|\d+(?= (?:fail|pass))/g,
        ),
      ];
      const { index = 0, 0: old = '' } = counts[at % counts.length] ?? {};
      return old === ''
        ? text
        : text.slice(0, index) + String(amount % 20) + text.slice(index + old.length);
    },
  };

  test.each(Object.keys(damages))('never passes when it %s', (how) => {
    forAll(
      fc.tuple(fc.constantFrom(...reports), fc.nat(60_000), fc.nat(40)),
      ([text, at, amount]) => {
        const { isRefused, tests } = judge(damages[how](text, at, amount));
        expect(isRefused || tests.some(isBroken)).toBe(true);
      },
    );
  });
});
