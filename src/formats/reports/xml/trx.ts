import { Tally } from '../report-limits.js';
import {
  failedCase,
  failureOf,
  NO_FAILURES,
  type TestCase,
  type TestFailure,
  type TestReport,
  type TestStatus,
  unlistedFailures,
} from '../test-case.js';
import type { Attributes, XmlReader } from './xml.js';

interface Result {
  readonly attributes: Attributes;
  message: string;
  detail: string;
  hasInner: boolean;
}

const RESULT = /^(?:Unit|Web|Manual|Generic)?TestResult(?:Aggregation)?$/;
const PASSED = /^(?:Passed|PassedButRunAborted|Completed|Warning)$/;
const SKIPPED = /^(?:NotExecuted|Inconclusive|Pending)$/;
// Reqnroll and SpecFlow call such a scenario inconclusive.
const UNDEFINED_STEP = /^.{0,200}No matching step definition found/;
const RUN_ABORTED = /test run was aborted|host process crashed|Catastrophic failure/i;

/** Visual Studio's TRX, which `dotnet test` writes for MSTest, NUnit and xUnit. */
export class TrxReader implements XmlReader {
  private readonly tally = new Tally();
  /** Their classes are defined further down, under the same ids. */
  private readonly results: { id: string | undefined; test: TestCase }[] = [];
  private readonly opened: Result[] = [];
  private readonly classes = new Map<string | undefined, string>();
  private readonly aborts: TestCase[] = [];
  /** The failures that the summary counts, less those that results show. */
  private counted = 0;
  private definition: string | undefined;

  open(name: string, attributes: Attributes): void {
    if (RESULT.test(name)) {
      const outer = this.opened.at(-1);
      if (outer) outer.hasInner = true;
      this.opened.push({ attributes, message: '', detail: '', hasInner: false });
    } else if (name === 'UnitTest') this.definition = attributes.id;
    else if (name === 'Counters')
      this.counted += (Number(attributes.failed) || 0) + (Number(attributes.error) || 0);
    else if (name === 'TestMethod') {
      this.classes.set(this.definition, attributes.className?.split(',')[0] ?? '');
    }
  }

  close(name: string, _attributes: Attributes, text: string): void {
    const result = this.opened.at(-1);
    if (name === 'Text' && RUN_ABORTED.test(text)) {
      this.aborts.push(failedCase('', 'test run', { message: text, cause: 'crash' }));
    } else if (!result) return;
    else if (name === 'Message') result.message = text;
    else if (name === 'StackTrace') result.detail = text;
    else if (RESULT.test(name)) {
      this.opened.pop();
      if (statusOf(result.attributes.outcome ?? 'Error') === 'failed') this.counted--;
      // A data-driven test holds one result for each row.
      if (result.hasInner) return;
      const test = caseOf(result);
      this.tally.add(test.failures);
      this.results.push({ id: result.attributes.testId, test });
    }
  }

  finish(): TestReport {
    const cases = this.results.map(({ id, test }) => {
      const suite = this.classes.get(id) ?? '';
      return { ...test, suite, title: titleIn(suite, test.title) };
    });
    return { cases: [...cases, ...this.aborts, ...unlistedFailures(this.counted)] };
  }
}

function caseOf({ attributes, message, detail }: Result): TestCase {
  const { testName = '', outcome = 'Error' } = attributes;
  const status = UNDEFINED_STEP.test(message) ? 'failed' : statusOf(outcome);
  const cause: TestFailure['cause'] = outcome === 'Timeout' ? 'timeout' : undefined;
  const failures =
    status === 'failed' ? [failureOf({ message, detail, cause, language: 'dotnet' })] : NO_FAILURES;
  return { suite: '', title: testName, status, failures };
}

/** A .NET test's name without its class, which some frameworks put in front. */
export function titleIn(suite: string, name: string): string {
  return name.startsWith(`${suite}.`) ? name.slice(suite.length + 1) : name;
}

function statusOf(outcome: string): TestStatus {
  if (PASSED.test(outcome)) return 'passed';
  return SKIPPED.test(outcome) ? 'skipped' : 'failed';
}
