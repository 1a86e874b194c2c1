import type { TestFailure } from '../../../formats/reports/test-case.js';
import { headed, type Language, type Thrown } from './language.js';
import { causesIn } from './stack-trace.js';

/** The frameworks name the class of every exception but their own assertions. */
const ASSERTED = 'Assert';
const IS_ASSERTED = /^Assert$/;
/** In these libraries each assertion has an exception of its own. */
const ASSERTING = /^(?:Xunit\.Sdk|Should\.Core\.Exceptions|Shouldly)\./;
const FRAME = /\.(?:cs|fs|vb):line \d/;
// It follows the test's own message, which may start like an exception.
const NUNIT_COMPARISON = /^ {0,4}(?:But was: |Assert\.That\()/m;
const HOOK = /^(?:OneTime)?(?:SetUp|TearDown) ?: /;
// MSTest says "Test method A.B threw exception:", in the user's language, then names it.
const INTRODUCTION =
  /^(?!Assert|Expected)[^\n]{0,1000}?(?:threw exception[.:]|: ?\n)\s{0,40}(?=[\w.]{1,200}Exception\b)/;

export const dotnet: Language = {
  chainOf,
  signs: [
    {
      cause: 'timeout',
      type: IS_ASSERTED,
      opening:
        /^Test (?:exceeded (?:Timeout|CancelAfter)|execution timed out|.{0,300}(?:exceeded execution timeout|timed out))/,
    },
    {
      cause: 'fixture',
      type: IS_ASSERTED,
      opening:
        /^(?:The following constructor parameters|No suitable constructor|No (?:arguments were|data found)|UTA\d+|Unable to create instance|(?:Class|Collection) fixture type)/,
    },
    {
      cause: 'undefined-step',
      opening: /^(?:Test pending: |Assert.Inconclusive failed. )?No matching step definition/,
    },
    {
      cause: 'import',
      type: /^FileNotFoundException$/,
      opening: /^Could not load file or assembly/,
    },
    {
      cause: 'fixture',
      type: /^InvalidOperationException$/,
      opening: /^(?:Unable to resolve|No) service for type/,
    },
    { cause: 'timeout', type: /^TestTimeoutException$/, opening: /^/ },
    {
      cause: 'assertion',
      type: /^(?:Assert|(?:Mock|ReceivedCalls|Expectation|Verify|Xunit)Exception)$/,
    },
    { cause: 'import', type: /^(?:TypeLoad|MissingMethod|FileLoad|DllNotFound)Exception$/ },
    { cause: 'timeout', type: /^(?:Task|Operation)CanceledException$/ },
    {
      cause: 'environment',
      type: /^(?:DirectoryNotFound|UnauthorizedAccess|HttpRequest|Win32|DockerUnavailable)Exception$/,
    },
    {
      cause: 'crash',
      type: /^(?:NullReference|InvalidCast|InvalidOperation|Argument\w*|IndexOutOfRange|KeyNotFound|DivideByZero|ObjectDisposed|Format)Exception$/,
    },
  ],
};

function chainOf({ type, message, detail, language }: TestFailure): Thrown[] | undefined {
  if (language !== 'dotnet' && !FRAME.test(detail)) return undefined;
  const said = (message.trim() || detail.trim()).slice(0, 8000);
  const text = said.replace(HOOK, '').replace(INTRODUCTION, '');
  const named = NUNIT_COMPARISON.test(text) ? undefined : headed(text);
  const thrown = named?.type.includes('.') === true || named?.type.endsWith('Exception') === true;
  const isBareFail = message.trim() === '' && /^\s{0,40}at NUnit\.Framework\.Assert\./.test(detail);
  if (isBareFail) return [{ type: ASSERTED, message: 'Assert.Fail()' }];
  const isSilent = message.trim() === '' || HOOK.test(said);
  const error = thrown
    ? named
    : { type: type.includes('.') ? type : isSilent ? '' : ASSERTED, message: text };
  const isAsserted = ASSERTING.test(error.type) && !/Timeout|TestClass|Pipeline/.test(error.type);
  return [isAsserted ? { ...error, type: ASSERTED } : error, ...causesIn(text)];
}
