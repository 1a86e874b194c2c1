import { lineNumberOf } from '../json/json-values.js';
import { mergeRetries } from '../merge.js';
import { Tally } from '../report-limits.js';
import { failureOf, loadFailure, type TestCase, type TestReport } from '../test-case.js';
import { type JunitCase, settleCase, settleSuite } from './junit-dialects.js';
import type { Attributes, XmlReader } from './xml.js';

interface Suite {
  readonly attributes: Attributes;
  readonly cases: TestCase[];
}

/** JUnit XML. Counts in attributes are often wrong, so only elements are counted. */
export class JunitReader implements XmlReader {
  private readonly tally = new Tally();
  private readonly cases: TestCase[] = [];
  private readonly suites: Suite[] = [];
  private current: JunitCase | undefined;
  private className = '';
  private isGo = false;
  private doubt: string | undefined;

  open(name: string, attributes: Attributes): void {
    if (name === 'testcase') {
      this.current = { attributes, errors: [], skipped: false, flaky: false, output: '' };
    } else if (name === 'testsuite' || name === 'testsuites') {
      this.suites.push({ attributes, cases: [] });
    } else if (name === 'property' && attributes.name === 'go.version') this.isGo = true;
  }

  close(name: string, attributes: Attributes, text: string): void {
    const { current } = this;
    const suite = this.suites.at(-1);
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
    (suite?.cases ?? this.cases).push(test);
    this.current = undefined;
  }

  private closeSuite(): void {
    const suite = this.suites.pop();
    if (!suite) return;
    for (const test of settleSuite(mergeRetries(suite.cases), this.isGo)) this.cases.push(test);
    // Older gotestsum leaves out a package that does not build, and only counts its messages.
    const countsErrors =
      this.isGo && this.suites.length === 0 && Number(suite.attributes.errors) > 0;
    if (countsErrors && !this.cases.some(({ failures }) => failures[0]?.stage === 'load')) {
      this.doubt = 'counts errors outside its tests, so a package may have failed to build';
    }
  }
}
