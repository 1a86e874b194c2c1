import {
  failedCase,
  failureOf,
  type TestCase,
  type TestFailure,
  type TestReport,
  type TestStatus,
} from './test-case.js';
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
  private readonly results: Result[] = [];
  private readonly opened: Result[] = [];
  private readonly classes = new Map<string | undefined, string>();
  private readonly aborts: TestCase[] = [];
  private definition: string | undefined;

  open(name: string, attributes: Attributes): void {
    if (RESULT.test(name)) {
      const outer = this.opened.at(-1);
      if (outer) outer.hasInner = true;
      this.opened.push({ attributes, message: '', detail: '', hasInner: false });
    } else if (name === 'UnitTest') this.definition = attributes.id;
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
      // A data-driven test holds one result for each row.
      if (!result.hasInner) this.results.push(result);
    }
  }

  finish(): TestReport {
    return { cases: [...this.results.map((result) => this.caseOf(result)), ...this.aborts] };
  }

  private caseOf({ attributes, message, detail }: Result): TestCase {
    const { testId, testName = '', outcome = 'Error' } = attributes;
    const suite = this.classes.get(testId) ?? '';
    const status = UNDEFINED_STEP.test(message) ? 'failed' : statusOf(outcome);
    const cause: TestFailure['cause'] = outcome === 'Timeout' ? 'timeout' : undefined;
    return {
      suite,
      title: titleIn(suite, testName),
      status,
      failures:
        status === 'failed' ? [failureOf({ message, detail, cause, language: 'dotnet' })] : [],
    };
  }
}

/** A .NET test's name without its class, which some frameworks put in front. */
export function titleIn(suite: string, name: string): string {
  return name.startsWith(`${suite}.`) ? name.slice(suite.length + 1) : name;
}

function statusOf(outcome: string): TestStatus {
  if (PASSED.test(outcome)) return 'passed';
  return SKIPPED.test(outcome) ? 'skipped' : 'failed';
}
