import { expect, test } from '@jest/globals';
import { readReport } from '../../src/formats/reports/read-report.js';
import { wavegate } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/repo.js';
import { classify, junit, testcase } from '../support/test-reports.js';

const MEGABYTE = 1024 ** 2;

test.each([
  ['500000 tests', () => junit('<testcase name="a"/>'.repeat(500_001))],
  ['500000 tests', () => `1..1\n${'ok\n'.repeat(500_001)}`],
  ['100000 failing tests', () => `<test-run>${'<test result="Fail"/>'.repeat(100_001)}</test-run>`],
  ['100000 failing tests', () => `{"passes":[],"failures":[${'{},'.repeat(100_000)}{}]}`],
  ['12000000 values', () => `[${'{},'.repeat(6_000_000)}{}]`],
  ['12000000 values', () => `{"a":[${'1,'.repeat(999)}1]}\n`.repeat(12_000)],
  ['nests too deeply', () => '['.repeat(4 * MEGABYTE)],
])('a report that is past a limit is a finding: %s', (limit, content) => {
  const { findings, status } = classify({ report: content() });
  expect(findings).toMatchObject([{ path: 'report', message: expect.stringContaining(limit) }]);
  expect(status).toBe(1);
});

test('brackets and commas in the strings of large JSON count for nothing', () => {
  const log = '"[{,\\'.repeat(MEGABYTE);
  const report = { failures: [], passes: [{ title: 'warns', log }] };
  expect(classify({ report: JSON.stringify(report) }).tests).toMatchObject([{ class: 'green' }]);
});

function* xmlAround(middle, times) {
  yield '<testsuite><testcase name="first"><system-out>';
  for (let count = 0; count < times; count++) yield middle;
  yield `</system-out></testcase>${testcase('last', { message: 'no', body: 'why' })}</testsuite>`;
}

test('XML may be larger than other reports, but not within one element', () => {
  const log = 'x'.repeat(MEGABYTE);
  expect(readReport(xmlAround(`${log}</system-out><system-out>`, 130)).cases).toMatchObject([
    { title: 'first', status: 'passed' },
    { title: 'last', failures: [{ message: 'no', detail: 'why' }] },
  ]);
  expect(() => readReport(xmlAround(log, 130))).toThrow('one of its elements holds over 128 MB');
});

test('a line end that falls between two pieces of a file is one line end', () => {
  const pieces = ['1..1\r\nnot ok 1\r\n  ---\r\n  stack: |-\r\n    a\r', '\n    b\r\n  ...\r\n'];
  expect(readReport(pieces).cases).toMatchObject([{ failures: [{ detail: 'a\nb' }] }]);
});

test('JSON and a stream of events are read wherever their pieces part', () => {
  const events =
    '{"Action":"pass","Package":"a","Test":"TestWarns"}\n{"Action":"pass","Package":"a"}\n';
  const value = '{"failures":[],"passes":[{"title":"TestWarns"}]}\n\n';
  for (const text of [events, value]) {
    for (let at = 0; at < text.length; at++) {
      const { cases } = readReport([text.slice(0, at), text.slice(at)]);
      expect(cases).toMatchObject([{ title: 'TestWarns', status: 'passed' }]);
    }
  }
});

test('long lists of tests and findings are printed as one JSON text', () => {
  // Failures that differ only in numbers would be one finding.
  const words = Array.from(
    { length: 600 },
    (_, index) => 'é'.repeat(index % 30) + 'a'.repeat(index / 30),
  );
  const broken = words.map((word) => testcase('warns', { message: `OddError: ##[ ${word}!` }));
  const cwd = writeFiles(tempFolder(), { 'r.xml': junit(...broken) });
  const { stdout } = wavegate(['classify', 'r.xml', '--format', 'json'], { cwd });
  const report = JSON.parse(stdout);
  expect([report.tests.length, report.findings.length]).toEqual([600, 600]);
  expect(stdout).toBe(`${JSON.stringify(report, null, 2).replaceAll('##[', '##\\u005b')}\n`);
});

test.each([
  ["error: 'TypeError: a is null'", 'TypeError: a is null'],
  ["error: 'it''s null'\n  name: TypeError", "TypeError: it's null"],
  ['error:\n    name: TypeError\n    message: >-\n      a is\n      null', 'TypeError: a is null'],
  ["expected: [unclosed\n  name: 'TypeError'\n  error: |-\n    a is null", 'TypeError: a is null'],
  ['"name": TypeError\n  message: "a is\\u0020null"', 'TypeError: a is null'],
])('a TAP point is read whichever way its YAML is written: %j', (block, headline) => {
  const tap = `1..1\nnot ok 1 warns\n  ---\n  ${block}\n  ...\n`;
  expect(classify({ 'out.tap': tap }).tests).toMatchObject([{ cause: 'crash', headline }]);
});
