import type { TestFailure } from '../../../formats/reports/test-case.js';
import { headed, type Language, PLAIN, type Thrown } from './language.js';

const TRACEBACK = /(?:^|\n)(?:E {3}|Traceback \(most recent)|Exception Group Traceback/;
const PYTEST_SOURCE = /^ {0,40}def test\w{0,200}\(/m;
const IN_FIXTURE = /^failed on \w+ with "/;
const BARE_ASSERT = /^(?:assert |Assertion Failed: |ASSERT FAILED: )/;
const SECTION_BREAK = /^(The above exception was the direct|During handling of the above).*$/m;
const GROUP_MEMBER = /^ {4,40}\| (\S.*)/gm;

export const python: Language = {
  chainOf,
  signs: [
    { cause: 'timeout', type: /^Failed$/, opening: /^Timeout [>(]/ },
    { cause: 'fixture', type: PLAIN, opening: /^(?:recursive dependency involving )?fixture '/ },
    {
      cause: 'fixture',
      type: /^Failed$/,
      opening: /^(?:Fixture ".{1,200}" called directly|ScopeMismatch)/,
    },
    {
      cause: 'environment',
      type: /^Failed$/,
      opening: /^(?:async def functions are not|Database access not)/,
    },
    { cause: 'assertion', type: PLAIN, opening: /^\[XPASS\(strict\)\]/ },
    { cause: 'assertion', type: /^(?:Failed|DocTestFailure)$/ },
    { cause: 'import', type: /^(?:ImportError|ModuleNotFoundError)$/ },
    { cause: 'compile', type: /^(?:SyntaxError|IndentationError|TabError)$/ },
    {
      cause: 'undefined-step',
      type: /^(?:StepDefinitionNotFound|StepNotImplemented|AmbiguousStep)/,
    },
    {
      cause: 'fixture',
      type: /^(?:FixtureLookupError|ScopeMismatch|ScenarioNotFound|NoScenariosFound)$/,
    },
    { cause: 'timeout', type: /^(?:TimeoutExpired|DeadlineExceeded|(?:Read|Connect)?Timeout)$/ },
    {
      cause: 'environment',
      type: /^(?:(?:OS|IO|URL|Permission|FileNotFound|BrokenPipe|Operational|Connect)Error|Connection\w*Error|gaierror)$/,
    },
    {
      cause: 'crash',
      type: /^(?:Attribute|Name|UnboundLocal|Type|Key|Index|Value|ZeroDivision|Recursion|Memory)Error$/,
    },
  ],
};

function chainOf({ type, message, detail: written }: TestFailure): Thrown[] | undefined {
  // A report that was reformatted keeps pytest's marks, but not their columns.
  const detail = PYTEST_SOURCE.test(written)
    ? written.replace(/^ {0,40}E (?! {2})/gm, 'E   ')
    : written;
  const said = IN_FIXTURE.test(message)
    ? message.replace(IN_FIXTURE, '').replace(/"$/, '')
    : message;
  if (said === message && !TRACEBACK.test(detail) && !BARE_ASSERT.test(said || detail))
    return undefined;
  // A traceback in the message of another language's error is only quoted.
  if (/^\s{1,20}(?:at|❯) \S/m.test(detail) && !/^E {3}/m.test(detail)) return undefined;
  const parts = detail.split(SECTION_BREAK);
  const last = parts.pop() ?? '';
  // Old pytest repeats the traceback as the message.
  const stated =
    type !== '' ? { type, message } : PYTEST_SOURCE.test(said) ? undefined : errorFrom(said);
  const chain = [stated ?? errorIn(last) ?? { type: '', message: said || detail }];
  for (const [, member = ''] of last.matchAll(GROUP_MEMBER)) {
    const error = errorFrom(member);
    if (error) chain.push(error);
  }
  // An error that was merely being handled is not the cause of the next.
  while (parts.pop()?.includes('direct') === true) {
    const cause = errorIn(parts.pop() ?? '');
    if (cause) chain.push(cause);
  }
  return chain;
}

function errorFrom(text: string): Thrown | undefined {
  if (BARE_ASSERT.test(text)) return { type: 'AssertionError', message: text };
  return headed(text, true);
}

/** The error at the end of one traceback, in pytest's style or Python's own. */
function errorIn(traceback: string): Thrown | undefined {
  const lines = traceback.split('\n');
  const end = lines.findLastIndex((line) => line.startsWith('E   '));
  if (end === -1) {
    const start = lines.findIndex((line) => line.startsWith('Traceback (most recent'));
    const at = lines.findIndex((line, index) => index > start && /^\S/.test(line));
    return at === -1 ? undefined : errorFrom(lines.slice(at).join('\n'));
  }
  const start = lines.slice(0, end).findLastIndex((line) => !/^E(?: |$)/.test(line)) + 1;
  const marked = lines.slice(start, end + 1).map((line) => line.slice(1).trim());
  // A syntax error shows the faulty line first.
  const text = (marked[0]?.startsWith('File "') === true ? marked.slice(-1) : marked).join('\n');
  return errorFrom(text) ?? { type: '', message: text };
}
