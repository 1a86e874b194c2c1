import { Tally } from '../report-limits.js';
import {
  failedCase,
  failureOf,
  type TestCase,
  type TestFailure,
  type TestReport,
  type TestStatus,
  unlistedFailures,
} from '../test-case.js';
import { titleIn } from './trx.js';
import type { Attributes, XmlReader } from './xml.js';

interface Holder {
  readonly attributes: Attributes;
  readonly casesBefore: number;
  failure?: TestFailure;
}

const TEST = /^(?:test-case|test)$/;
const GROUP = /^(?:test-suite|error)$/;
const ROOT = /^(?:test-run|test-results|assembly)$/;
const PASSED = /^(?:Pass|Passed|Success|Warning)$/;
const SKIPPED = /^(?:Skip|Skipped|Ignored|Inconclusive|NotRun)$/;

/** The XML of NUnit 2 and 3, and that of xUnit.net, which has the same shape. */
export class NunitReader implements XmlReader {
  private readonly tally = new Tally();
  private readonly cases: TestCase[] = [];
  private readonly holders: Holder[] = [];
  private counted = 0;
  private said = { message: '', detail: '' };

  open(name: string, attributes: Attributes): void {
    if (ROOT.test(name)) this.counted += Number(attributes.failed ?? attributes.failures) || 0;
    if (TEST.test(name) || GROUP.test(name)) {
      this.holders.push({ attributes, casesBefore: this.cases.length });
    } else if (name === 'failure' || name === 'reason') this.said = { message: '', detail: '' };
  }

  close(name: string, attributes: Attributes, text: string): void {
    const holder = this.holders.at(-1);
    if (!holder) return;
    if (name === 'message') this.said.message = text;
    else if (name === 'stack-trace') this.said.detail = text;
    else if (name === 'failure' || name === 'reason') {
      const type = attributes['exception-type'] ?? '';
      holder.failure = failureOf({ ...this.said, type, language: 'dotnet' });
    } else if (TEST.test(name) || GROUP.test(name)) {
      this.holders.pop();
      if (TEST.test(name)) this.add(caseOf(holder));
      else this.closeGroup(name, holder);
    }
  }

  finish(): TestReport {
    const shown = this.cases.filter(({ status }) => status === 'failed').length;
    return { cases: this.cases.concat(unlistedFailures(this.counted - shown)) };
  }

  private add(test: TestCase): void {
    this.tally.add(test.failures);
    this.cases.push(test);
  }

  /** An assembly that does not load, or a fixture's teardown, fails with no test to show for it. */
  private closeGroup(name: string, { attributes, casesBefore, failure }: Holder): void {
    const isEmpty = this.cases.length === casesBefore;
    const failed = name === 'error' || attributes.result === 'Failed';
    if (!failure || !failed || !(isEmpty || attributes.site === 'TearDown')) return;
    const stage = isEmpty && name !== 'error' ? 'load' : 'setup';
    this.add(failedCase('', attributes.name ?? 'test run', { ...failure, stage }));
  }
}

function caseOf({ attributes, failure }: Holder): TestCase {
  const { classname, type, name = '', label, result } = attributes;
  const suite = classname ?? type ?? '';
  const status = statusOf(attributes, failure !== undefined);
  // An exception always has a message, so a failure with only a stack is a bare Assert.Fail().
  const isBare =
    label === undefined &&
    result !== 'Error' &&
    failure?.type === '' &&
    failure.message.trim() === '' &&
    failure.detail.trim() !== '';
  const cause =
    label === 'Invalid' || result === 'NotRunnable' ? 'fixture' : isBare ? 'assertion' : undefined;
  // Some writers leave the failure empty, and put a time-out in the label.
  const message = failure?.message.trim() ? failure.message : (label?.replace(/^Error$/, '') ?? '');
  const failures = status === 'failed' ? [failureOf({ ...failure, message, cause })] : [];
  return { suite, title: titleIn(suite, name), status, failures };
}

function statusOf({ result, executed, success }: Attributes, hasFailure: boolean): TestStatus {
  if (result !== undefined) {
    if (PASSED.test(result)) return 'passed';
    return SKIPPED.test(result) ? 'skipped' : 'failed';
  }
  if (executed?.toLowerCase() === 'false') return 'skipped';
  return hasFailure || success?.toLowerCase() === 'false' ? 'failed' : 'passed';
}
