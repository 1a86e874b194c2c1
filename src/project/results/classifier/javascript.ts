import type { TestFailure } from '../../../formats/reports/test-case.js';
import { headed, type Language, PLAIN, type Thrown } from './language.js';
import { causesIn, messageIn, stackChainOf } from './stack-trace.js';

const NODE_WRAPPER =
  /^(?:testCodeFailure|hookFailed|testTimeoutFailure|uncaughtException|unhandledRejection)$/;
const NODE_CAUSE = /^ {2}cause: /m;
const PLAYWRIGHT_TITLE = /^[^\n]{0,1000}:\d+:\d+ › .*\n/;
const PLAYWRIGHT_TIMEOUT = /^Test timeout of \d+ms exceeded\.$/m;
const AWAITED = /^ {0,8}(?=(?:Timeout)?Error: (?:expect\(|(?:locator|page)\.))/m;

export const javascript: Language = {
  chainOf,
  signs: [
    {
      cause: 'crash',
      opening: /^Matcher error: (?:received value must be a mock|expected value must)/m,
    },
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^ {0,8}(?:expect(?:\.\w+)?\(|assert(?:\.\w+)?\()/m,
    },
    // Something that the test waited for never appeared.
    {
      cause: 'assertion',
      type: /^(?:Timeout)?Error$/,
      opening: /^ {0,8}(?:- )?waiting for (?:locator|getBy|selector)/m,
    },
    {
      cause: 'assertion',
      opening: /^Timed out (?:in wait(?:For|Until)|\d+ms waiting for expect|retrying after)/,
    },
    {
      cause: 'assertion',
      opening: /^(?:Timeout \d+ms exceeded while waiting on the predicate|Matcher did not succeed)/,
    },
    { cause: 'assertion', type: PLAIN, opening: /^(?:Unable to find|Found multiple elements) / },
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^(?:Snapshot .{0,500}mismatched|Property failed by returning false)/,
    },
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^(?:promise (?:resolved|rejected)|Received promise resolved|Failed: )/,
    },
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^(?:Expect test to fail|Failing test passed|Expected to fail)/,
    },
    {
      cause: 'timeout',
      opening: /^(?:thrown: "Exceeded timeout|STACK_TRACE_ERROR|(?:: )?Timeout - Async)/,
    },
    {
      cause: 'import',
      opening: /^(?:Failed to (?:resolve import|load url)|Could not locate module)/,
    },
    {
      cause: 'import',
      type: /^SyntaxError$/,
      words: /does not provide an export named|^Export named/,
    },
    {
      cause: 'compile',
      type: PLAIN,
      opening: /^(?:Transform failed|Jest encountered an unexpected token)/,
    },
    { cause: 'environment', opening: /^browserType\.\w+: / },
    { cause: 'crash', type: /^SyntaxError$/, words: /JSON/ },
    {
      cause: 'assertion',
      type: /^(?:to[A-Z]|TestingLibraryElementError$|(?:Expect|Unexpected)Error$)/,
    },
    { cause: 'import', type: /^ResolveMessage$/ },
    { cause: 'compile', type: /^(?:TSError|BuildMessage)$/ },
    { cause: 'crash', type: /^(?:Reference|Range|URI)Error$/ },
  ],
};

function chainOf(failure: TestFailure): Thrown[] | undefined {
  const { type, message, detail } = failure;
  if (NODE_WRAPPER.test(type)) {
    const [, told = ''] = detail.split(NODE_CAUSE);
    return [headed(messageIn(told)) ?? { type: '', message }, ...causesIn(told)];
  }
  const body = detail.trimStart().replace(PLAYWRIGHT_TITLE, '').trimStart();
  const awaitedAt = PLAYWRIGHT_TIMEOUT.test(body) ? body.search(AWAITED) : -1;
  if (awaitedAt !== -1)
    return stackChainOf({ type: '', message: '', detail: body.slice(awaitedAt) });
  if (!PLAYWRIGHT_TITLE.test(detail.trimStart())) return undefined;
  // Older Playwright puts the test's title in the message.
  // Its type is the matcher, as in expect.rejects, and no class.
  const own = type.startsWith('expect.') ? 'ExpectError' : type;
  return stackChainOf({ type: own, message: type === 'FAILURE' ? '' : message, detail: body });
}
