import { expect, test } from '@jest/globals';
import { check } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';
import { classify, junit, outcomes, testcase } from '../support/test-reports.js';

const WORDING = 'Not yet implemented -- RED scaffold';
const dotnet = (message) => ({
  message,
  body: '   at Frost.Tests.Warns() in C:\\Frost\\Tests.cs:line 9',
});
const rust = (text) => ({
  type: 'test failure',
  body: `thread 'warns' panicked at src/lib.rs:3:5:\n${text}`,
});
const go = (text) => ({
  message: 'Failed',
  body: `=== RUN   TestWarns\n${text}\n--- FAIL: TestWarns (0.00s)`,
});
const testify = (text) =>
  `    a_test.go:5: \n        \tError Trace:\ta_test.go:5\n        \tError:      \t${text}`;
const playwright = (text) => ({
  type: 'FAILURE',
  message: 'a.spec.ts:3:1 warns',
  body: `  a.spec.ts:3:1 › warns ───\n\n    ${text}`,
});

const CASES = {
  'red assertion': [
    { message: 'Failed: DID NOT RAISE ImportError' },
    { message: "assert 'scaffold' == 'SyntaxError'" },
    { message: "httpx.HTTPStatusError: Client error '404 Not Found' for url '/alerts'" },
    { message: '\u001b[31mAssertionError\u001b[0m: #x1B[1mtimed out#x1B[0m' },
    { body: 'TestingLibraryElementError: Unable to find an element with the text: Frost' },
    { body: 'Error: expected 200 "OK", got 404 "Not Found"\n    at Test.assert (a.js:1:1)' },
    { body: 'Error: shown to growers\n\nexpect(received).toBe(expected)\n\nReceived: "ENOENT"' },
    { body: 'TypeError: hail\nAssertionError [ERR_ASSERTION]: TypeError: hail\n    at a.js:1:1' },
    playwright(
      "Test timeout of 500ms exceeded.\n\n    Error: locator.click: Test timeout of 500ms exceeded.\n    Call log:\n      - waiting for getByRole('button')",
    ),
    {
      type: 'org.awaitility.core.ConditionTimeoutException',
      message: 'not fulfilled within 1 seconds',
    },
    { type: 'org.mockito.exceptions.verification.WantedButNotInvoked', message: 'mailer.send();' },
    {
      type: 'java.lang.RuntimeException',
      body: 'java.lang.RuntimeException: x\n\tat a.B.c(B.java:1)\nCaused by: java.lang.AssertionError: no',
    },
    dotnet('  Expected: <System.ArgumentException>\n  But was:  null'),
    dotnet('System.IO.IOException: shown\nAssert.That(alerts, Is.Empty)\n  Expected: <empty>'),
    dotnet('Assert.AreEqual failed. Expected:<1>. Actual:<0>. connection refused'),
    dotnet('Test method A.B threw exception: \nShouldly.ShouldAssertException: count should be 1'),
    { message: 'Expectation failed: (alerts.count → 0) == 1' },
    rust('stderr was: No such file or directory (os error 2)'),
    rust("it crashed:\nthread 'main' panicked at src/main.rs:1:1:\nindex out of bounds"),
    go(
      '    a_test.go:4: dial tcp: connection refused, using the cache\n    a_test.go:5: got 0 alerts',
    ),
    go('    a_test.go:5: expected the log to exist: stat a.log: no such file or directory'),
    go(testify('Not equal: open a: no such file or directory')),
  ],
  'red scaffold': [
    { type: 'NotImplementedError', message: WORDING, body: ' ❯ src/frost.ts:3:9' },
    {
      type: 'kotlin.NotImplementedError',
      message: `An operation is not implemented: ${WORDING}`,
      body: '\tat a.B.c(B.kt:1)',
    },
    { body: 'Error: __SCAFFOLD__ warns' },
    dotnet('System.InvalidOperationException : Not yet implemented — RED scaffold'),
    dotnet(
      `OneTimeSetUp: System.AggregateException : One or more errors occurred.\n  ----> System.NotImplementedException : ${WORDING}`,
    ),
    { message: 'Caught error: .scaffold' },
    go(`    a_test.go:5: subscribing: ${WORDING}`),
    rust(`not yet implemented: ${WORDING}`),
  ],
  'red not-implemented': [rust('not implemented')],
  'broken not-implemented': [
    { message: `NotImplementedError: ${WORDING}` },
    dotnet('System.NotImplementedException : The method or operation is not implemented.'),
    go('panic: not implemented [recovered]'),
  ],
  'broken import': [
    { body: "Error: Cannot find module './RED scaffold'" },
    { message: "ImportError: cannot import name '__SCAFFOLD__' from 'frost'" },
    { type: 'java.lang.NoClassDefFoundError', message: 'orchard/Frost' },
    dotnet("System.IO.FileNotFoundException : Could not load file or assembly 'Frost'"),
  ],
  'broken crash': [
    { body: 'TypeError: expect(...).toBeIcy is not a function' },
    { body: 'ReferenceError: scaffold is not defined' },
    {
      body: `TypeError: x is undefined\n\n    > 4 | throw new Error('${WORDING}');\n    at a.js:4:1`,
    },
    dotnet('System.NullReferenceException : Object reference not set to an instance of an object.'),
    { type: 'test abort', body: 'signal 6' },
    go(`${testify('Expected value not to be nil.')}\npanic: runtime error: index out of range`),
  ],
  'broken environment': [
    { type: 'TypeError', message: 'fetch failed' },
    playwright('Error: page.goto: net::ERR_CONNECTION_REFUSED at http://localhost/'),
    go(
      `${testify('Received unexpected error:\n        \t  dial tcp: connection refused')}\n${testify('Not equal')}`,
    ),
  ],
  'broken timeout': [
    { message: 'Failed: Timeout (>1.0s) from pytest-timeout.' },
    playwright('Test timeout of 500ms exceeded.'),
    dotnet('Test exceeded Timeout value of 50ms'),
    {
      type: 'org.opentest4j.AssertionFailedError',
      message: 'org.opentest4j.AssertionFailedError: execution timed out after 5 ms',
    },
    { type: 'test timeout' },
  ],
  'broken undefined-step': [
    {
      type: 'io.cucumber.junit.platform.engine.UndefinedStepException',
      message: "The step 'frost' is undefined.",
    },
    { type: 'undefined', message: 'Step frost' },
  ],
  'broken fixture': [
    dotnet('The following constructor parameters did not have matching fixture data: Db db'),
  ],
  'broken unknown': [
    { message: 'it went wrong' },
    { body: '' },
    { message: 'frost.ThawError: thaw first' },
    go('panic: thaw first'),
  ],
  skipped: [{ type: 'io.cucumber.java.PendingException', message: 'TODO: implement me' }],
};

test('each error is judged by what ended the test, not by what it quotes', () => {
  const rows = Object.entries(CASES).flatMap(([outcome, failures]) =>
    failures.map((failure, index) => ({ name: `${outcome} ${index}`, outcome, failure })),
  );
  const report = classify({
    'r.xml': junit(...rows.map(({ name, failure }) => testcase(name, failure))),
  });
  expect(outcomes(report)).toEqual(
    Object.fromEntries(rows.map(({ name, outcome }) => [name, outcome])),
  );
});

const STUBS = junit(
  testcase('python', { message: 'NotImplementedError' }),
  testcase('rust', rust('not yet implemented')),
  testcase('worded', dotnet(`System.NotImplementedException : ${WORDING}`)),
  testcase('own', { message: 'ThawError: thaw first' }),
  testcase('flagged', { message: 'AssertionError: the rig is down' }),
);

test.each([
  [
    'notImplemented: red',
    { python: 'red not-implemented', rust: 'red not-implemented', worded: 'red scaffold' },
  ],
  ['notImplemented: broken', { rust: 'broken not-implemented', worded: 'broken not-implemented' }],
  [
    'red: [ThawError], broken: [rig is down]',
    { own: 'red assertion', flagged: 'broken configured' },
  ],
  ['scaffold: [thaw first]', { own: 'red scaffold' }],
])('the setting %s', (setting, expected) => {
  const report = classify(
    { 'r.xml': STUBS },
    { '.github/wavegate.yml': `tests: { ${setting} }\n` },
  );
  expect(outcomes(report)).toMatchObject(expected);
});

test('paths from any machine lead to the nearest place inside the repository', () => {
  const repo = new TestRepo().write({
    'api/tests/test_frost.py': '',
    'api/frost.py': '',
    'socket.py': '',
    'web/my tests/frost.test.ts': '',
    'web/src/stub.ts': 'export const __SCAFFOLD__ = true;\n',
    'jvm/src/test/java/orchard/FrostTest.java': '',
    'net/Frost/Tests.cs': '',
    'hail/a_test.go': 'func TestWarns(t *testing.T) {}\n',
    'frost/a_test.go': 'func TestWarns(t *testing.T) {}\n',
    'r.xml': junit(
      testcase('test_a', {
        classname: 'tests.test_frost.TestAlerts',
        message: 'OSError: no',
        body: 'tests/test_frost.py:4: in a\nfrost.py:8: in b\n/usr/lib/python3.12/socket.py:9: OSError',
      }),
      testcase('b', {
        body: 'Error: later\n    at x (/ci/web/src/stub.ts:2:1)\n    at /ci/web/my tests/frost.test.ts:5:1',
      }),
      testcase('c', {
        classname: 'orchard.FrostTest$Inner',
        body: 'java.lang.AssertionError\n\tat org.junit.Assert.fail(Assert.java:1)\n\tat app//orchard.FrostTest.c(FrostTest.java:6)',
      }),
      testcase('d', { message: 'no', body: '   at A.B() in C:\\ci\\net\\Frost\\Tests.cs:line 9' }),
      testcase('/ci/web/my tests/frost.test.ts', { message: 'test failed' }),
      testcase('f', { body: 'Error: no\n    at /etc/elsewhere.js:1:1' }),
      testcase('TestWarns', {
        classname: 'example.com/orchard/frost',
        ...go('    a_test.go:7: no'),
      }),
    ),
  });
  expect(check(repo, '--test-report', 'r.xml').tests).toMatchObject([
    { path: 'api/frost.py', line: 8, file: 'api/tests/test_frost.py' },
    { path: 'web/src/stub.ts', line: 2, file: 'web/my tests/frost.test.ts', cause: 'scaffold' },
    { path: 'jvm/src/test/java/orchard/FrostTest.java', line: 6 },
    { path: 'net/Frost/Tests.cs', line: 9 },
    { name: 'web/my tests/frost.test.ts', cause: 'load' },
    { path: null, line: null },
    { path: 'frost/a_test.go', line: 7, file: 'frost/a_test.go' },
  ]);
});
