import { lineNumberOf } from '../json/json-values.js';
import { mergeRetries } from '../merge.js';
import { Tally } from '../report-limits.js';
import {
  failureOf,
  loadFailure,
  type TestCase,
  type TestReport,
  unlistedFailures,
} from '../test-case.js';
import { type JunitCase, settleCase, settleSuite } from './junit-dialects.js';
import type { Attributes, XmlReader } from './xml.js';

const SHOWS_FAILURE = /^(?:failure|error|flaky(?:Failure|Error))$/;

interface Suite {
  readonly attributes: Attributes;
  readonly cases: TestCase[];
  /** How many failures had been shown when it opened. */
  readonly shownBefore: number;
}

/** JUnit XML. Runners count tests in many ways, but none counts a failure that did not happen. */
export class JunitReader implements XmlReader {
  private readonly tally = new Tally();
  private readonly cases: TestCase[] = [];
  private readonly suites: Suite[] = [];
  private current: JunitCase | undefined;
  private className = '';
  private isGo = false;
  private shown = 0;
  private doubt: string | undefined;

  open(name: string, attributes: Attributes): void {
    if (name === 'testcase') {
      this.current = { attributes, errors: [], skipped: false, flaky: false, output: '' };
    } else if (name === 'testsuite' || name === 'testsuites') {
      this.suites.push({ attributes, cases: [], shownBefore: this.shown });
    } else if (name === 'property' && attributes.name === 'go.version') this.isGo = true;
  }

  close(name: string, attributes: Attributes, text: string): void {
    const { current } = this;
    const suite = this.suites.at(-1);
    if (SHOWS_FAILURE.test(name)) this.shown++;
    if (name === 'failure' || name === 'error') {
      const { type = '', message = '' } = attributes;
      const failure = failureOf({ type, message, detail: text });
      if (current) current.errors.push(failure);
      else suite?.cases.push(loadFailure(suite.attributes.name ?? 'test suite', failure));
    } else if (name === 'testsuite' || name === 'testsuites') this.closeSuite();
    else if (!current) return;
    else if (name === 'testcase') this.closeCase(current);
    else if (name === 'skipped') current.skipped = attributes.type ?? true;
    else if (name === 'flakyFailure' || name === 'flakyError') current.flaky = true;
    else if (name === 'system-out' || name === 'system-err') {
      if (current.errors.length > 0 || current.skipped !== false) current.output += `${text}\n`;
    }
  }

  finish(): TestReport {
    return { cases: this.cases, doubt: this.doubt };
  }

  private closeCase(read: JunitCase): void {
    const { attributes } = read;
    const suite = this.suites.at(-1);
    const around = suite?.attributes ?? {};
    const named = (attributes.classname ?? around.name ?? '').trim();
    // Neighbours share one string, which saves much memory in a large report.
    if (named !== this.className) this.className = named;
    const place = {
      suite: this.className,
      title: (attributes.name ?? '').trim(),
      file: attributes.file ?? around.file ?? around.filepath,
      line: attributes.line === undefined ? undefined : lineNumberOf(attributes.line),
    };
    const test = settleCase(read, place, this.isGo);
    this.tally.add(test.failures);
    if (test.status !== 'passed' && test.status !== 'skipped' && read.errors.length === 0)
      this.shown++;
    (suite?.cases ?? this.cases).push(test);
    this.current = undefined;
  }

  private closeSuite(): void {
    const suite = this.suites.pop();
    if (!suite) return;
    for (const test of settleSuite(mergeRetries(suite.cases), this.isGo)) this.cases.push(test);
    const { name, failures, errors } = suite.attributes;
    // gotestsum counts each line on standard error, and older ones leave out a package that does not build.
    const counted = (Number(failures) || 0) + (this.isGo ? 0 : Number(errors) || 0);
    const unlisted = Math.max(0, counted - (this.shown - suite.shownBefore));
    this.cases.push(...unlistedFailures(unlisted, name === '' ? undefined : name));
    this.shown += unlisted;
    const countsErrors = this.isGo && this.suites.length === 0 && Number(errors) > 0;
    if (countsErrors && !this.cases.some((test) => test.failures[0]?.stage === 'load')) {
      this.doubt = 'counts errors outside its tests, so a package may have failed to build';
    }
  }
}
