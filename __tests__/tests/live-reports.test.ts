import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { projectRoot, wavegate } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/repo.js';
import { classify, junit, outcomes, testcase } from '../support/test-reports.js';

const fixture = (name) => readFileSync(join(projectRoot, 'fixtures/reports', name), 'utf8');

const NAMED_CLASSES = [
  ['broken', /broken|unloadable/i],
  ['red', /(?:\b|_)red|Red/],
  ['skipped', /skipped/i],
  ['green', /green|grower/i],
];

test.each([
  ['pytest.xml', '7 RED, 7 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['pytest.txt', '7 RED, 7 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['vitest.xml', '7 RED, 5 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['vitest.txt', '7 RED, 5 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['mocha.txt', '4 RED, 3 BROKEN, 3 GREEN, 1 SKIPPED'],
  ['node-spec.txt', '5 RED, 4 BROKEN, 4 GREEN, 2 SKIPPED'],
  ['node.tap', '5 RED, 4 BROKEN, 4 GREEN, 2 SKIPPED'],
  ['bun.txt', '1 RED, 3 BROKEN, 1 GREEN, 1 SKIPPED'],
  ['jest.json', '5 RED, 5 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['cargo.txt', '5 RED, 3 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['go.jsonl', '2 RED, 3 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['go.txt', '2 RED, 3 BROKEN, 2 GREEN, 1 SKIPPED'],
  ['surefire.xml', '4 RED, 3 BROKEN, 1 GREEN, 1 SKIPPED'],
])('%s: each test has the class that its name holds', (name, figure) => {
  const report = classify({ report: fixture(name) });
  const named = (test) => NAMED_CLASSES.find(([, pattern]) => pattern.test(test.name))?.[0];
  expect(report.tests.filter((test) => test.class !== named(test))).toEqual([]);
  expect(report).toMatchObject({ status: 1, verdict: 'fail', checks: [{ figure }] });
});

test('a report that is cut off never passes', () => {
  const cuts = {
    'pytest.xml': '</testsuite>',
    'pytest.txt': 'short test summary',
    'jest.json': '"endTime"',
    'cargo.txt': '\nfailures:',
    'go.jsonl': '"Test":"TestSkipped"',
    'go.txt': '--- SKIP',
  };
  const files = Object.entries(cuts).map(([name, at]) => [name, fixture(name).split(at)[0]]);
  const { findings } = classify(Object.fromEntries(files));
  const refused = findings.filter(({ rule }) => rule === 'tests/no-results');
  expect(refused.map(({ path }) => path)).toEqual(Object.keys(cuts));
});

test.each(['pytest.xml', 'cargo.txt'])(
  '%s reads the same in UTF-16, with CRLF and a BOM',
  (name) => {
    const text = fixture(name);
    const saved = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(classify({ report: saved }).tests).toEqual(classify({ report: text }).tests);
  },
);

test('a large report is streamed, in either byte order', () => {
  const cases = Array.from(
    { length: 1200 },
    (_, index) => testcase(`café ${index}`) + ' '.repeat(4000),
  );
  const saved = Buffer.from(`\ufeff${junit(...cases)}`, 'utf16le').swap16();
  const report = classify({ 'large.xml': saved });
  expect(report.tests).toHaveLength(1200);
  expect(outcomes(report)['café 1199']).toBe('green');
});

test('a Go panic is said to hide the rest of its package', () => {
  expect(classify({ report: fixture('go.jsonl') }).findings).toContainEqual(
    expect.objectContaining({
      rule: 'tests/partial-results',
      message: expect.stringContaining('TestBrokenNil ended the run of package'),
    }),
  );
});

test('classify passes RED, fails on no tests, and cannot run without its file', () => {
  const cwd = writeFiles(tempFolder(), {
    'red.xml': junit(
      testcase('warns', { message: 'assert 0 == 1', body: 'tests/a.py:7: AssertionError' }),
    ),
    'none.xml': junit(),
    'image.png': Buffer.from([137, 80, 0, 0, 1, 2, 3, 4]),
  });
  const run = (file) => wavegate(['classify', file], { cwd });
  expect(run('red.xml')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/RED +warns\n.*tests\/a\.py:7/),
  });
  expect(run('none.xml')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('holds no tests'),
  });
  expect(run('gone.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such report: gone.xml'),
  });
  expect(run('image.png')).toMatchObject({ status: 2, stderr: expect.stringContaining('binary') });
});
