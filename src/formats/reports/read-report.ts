import { isRecord } from '../data/data.js';
import { valueAt } from '../data/loose-data.js';
import { LimitExceeded } from '../limits.js';
import { readCucumberJson } from './json/cucumber-json.js';
import { readCucumberMessages } from './json/cucumber-messages.js';
import { readDartJson } from './json/dart-json.js';
import { readGoJson } from './json/go-json.js';
import { readJestJson } from './json/jest-json.js';
import { type Json, tryJson } from './json/json-values.js';
import { readMochaJson } from './json/mocha-json.js';
import { readPlaywrightJson } from './json/playwright-json.js';
import { readRspecJson } from './json/rspec-json.js';
import { limitJson, Tally } from './report-limits.js';
import { ReportText } from './report-text.js';
import { BadReport, NotAReport, type TestReport, unlistedFailures } from './test-case.js';
import { buildFailureIn } from './text/build-failure.js';
import { readBunText } from './text/bun-text.js';
import { readCargoTest } from './text/cargo-test.js';
import { readGoText } from './text/go-text.js';
import { readJestText } from './text/jest-text.js';
import { readMochaText } from './text/mocha-text.js';
import { readNodeSpec } from './text/node-spec.js';
import { pytestExitIn, readPytestText } from './text/pytest-text.js';
import { readTap } from './text/tap.js';
import { readVitestText } from './text/vitest-text.js';
import { JunitReader } from './xml/junit.js';
import { NunitReader } from './xml/nunit.js';
import { TrxReader } from './xml/trx.js';
import { readXml, type XmlReader } from './xml/xml.js';

// To add a format, write a reader that returns undefined for other content, and list it here.
const XML_READERS = new Map<string, new () => XmlReader>([
  ['testsuites', JunitReader],
  ['testsuite', JunitReader],
  ['TestRun', TrxReader],
  ['test-run', NunitReader],
  ['test-results', NunitReader],
  ['test-suite', NunitReader],
  ['assemblies', NunitReader],
  ['assembly', NunitReader],
]);
const JSON_READERS = [readJestJson, readPlaywrightJson, readMochaJson, readRspecJson];
const EVENT_READERS = [readGoJson, readCucumberMessages, readDartJson];
const CONSOLE_READERS = [readPytestText, readCargoTest, readGoText, readTap];
// These runners keep their console beside a report that they print, and the report says more.
const SCRIPT_CONSOLE_READERS = [
  readJestText,
  readVitestText,
  readMochaText,
  readNodeSpec,
  readBunText,
];
/** Where JSON reports count their failed tests. */
const FAILURE_COUNTS = [
  ['numFailedTests'],
  ['stats', 'failures'],
  ['stats', 'unexpected'],
  ['summary', 'failure_count'],
];

const XML_IN_OUTPUT = /^(?:<\?xml |<testsuites?[\s>])/m;
const JSON_IN_OUTPUT = /^(?:\{|\[\s{0,20}\{)/m;
const OPENS_AS_JSON = /^\s{0,20}(?:\{|\[\s{0,20}\{)/;
const SOME_TESTS_RAN =
  /^ {0,8}(?:\((?:pass|fail)\) |\d+ (?:passing|pass|scenarios?)\b|Tests:? +\d)|Tests run: \d/;

/** Reads a report of any format, which its content alone decides. Throws BadReport. */
export function readReport(chunks: Iterable<string>): TestReport {
  try {
    const start = startOf(chunks[Symbol.iterator]());
    if (start.isXml) return readXml(start.chunks, xmlReaderFor);
    const report = readText(new ReportText(start.chunks));
    const tally = new Tally();
    for (const { failures } of report.cases) tally.add(failures);
    return report;
  } catch (error) {
    throw error instanceof LimitExceeded
      ? new BadReport(`is past a limit: ${error.message}`)
      : error;
  }
}

function startOf(source: Iterator<string>): { isXml: boolean; chunks: Iterable<string> } {
  const next = source.next();
  const first = next.done === true ? '' : next.value.replace(/^\ufeff/, '');
  const isXml = first.trimStart().startsWith('<');
  return { isXml, chunks: resume(isXml ? first.trimStart() : first, source) };
}

function* resume(first: string, rest: Iterator<string>): Generator<string> {
  yield first;
  for (let next = rest.next(); next.done !== true; next = rest.next()) yield next.value;
}

function xmlReaderFor(root: string): XmlReader | undefined {
  const Reader = XML_READERS.get(root);
  return Reader && new Reader();
}

function readText(source: ReportText): TestReport {
  if (source.isBlank()) throw new BadReport('is empty');
  const whole = source.mayBeOneValue() ? parseWhole(source.whole()) : undefined;
  const json = readJson(whole);
  if (json) return json;
  const { events, lines } = source.eventsAndLines();
  const report = readLines(events, lines) ?? readEmbedded(source.whole(), events);
  if (report) return report;
  if (whole !== undefined) throw new NotAReport('is JSON, but not in the form of any test runner');
  if (OPENS_AS_JSON.test(source.whole())) throw new BadReport('is cut-off or malformed JSON');
  const someRan = lines.some((line) => SOME_TESTS_RAN.test(line));
  const failure = someRan ? undefined : buildFailureIn(lines);
  if (failure) return { cases: [failure] };
  throw new BadReport('is in no format that wavegate reads');
}

function parseWhole(text: string): unknown {
  limitJson([text]);
  return tryJson(text);
}

function readJson(value: unknown): TestReport | undefined {
  if (!isRecord(value)) return readCucumberJson(value);
  const report = JSON_READERS.map((read) => read(value)).find(Boolean);
  if (!report) return undefined;
  const counted = Math.max(...FAILURE_COUNTS.map((path) => Number(valueAt(value, path)) || 0));
  const shown = report.cases.reduce(
    (sum, { status, failures }) => sum + (status === 'failed' ? Math.max(1, failures.length) : 0),
    0,
  );
  return { ...report, cases: report.cases.concat(unlistedFailures(counted - shown)) };
}

// One command may run several runners, so every reader that knows some of the lines is heard.
function readLines(events: readonly Json[], lines: readonly string[]): TestReport | undefined {
  const streamed = EVENT_READERS.map((read) => read(events, lines)).find(Boolean);
  if (streamed) return streamed;
  const printsReport = lines.some((line) => line.startsWith('<testsuite')) || events.some(readJson);
  const readers = [...CONSOLE_READERS, ...(printsReport ? [] : SCRIPT_CONSOLE_READERS)];
  const reports = readers.flatMap((read) => read(lines) ?? []);
  if (reports.length === 0) return undefined;
  return {
    cases: reports.flatMap(({ cases }) => cases).concat(pytestExitIn(lines)),
    incomplete: reports.find(({ incomplete }) => incomplete)?.incomplete,
  };
}

/** A report printed between other lines, such as the banner of `npm test`. */
function readEmbedded(text: string, events: readonly Json[]): TestReport | undefined {
  const xmlStart = text.search(XML_IN_OUTPUT);
  if (xmlStart !== -1) {
    const end = text.indexOf('>', text.lastIndexOf('</testsuite'));
    return readXml([text.slice(xmlStart, end > xmlStart ? end + 1 : undefined)], xmlReaderFor);
  }
  const start = text.search(JSON_IN_OUTPUT);
  if (start === -1) return undefined;
  const onOneLine = events.map(readJson);
  const closing = text.indexOf(text[start] === '{' ? '\n}' : '\n]', start);
  return onOneLine.find(Boolean) ?? readJson(parseWhole(text.slice(start, closing + 2)));
}
