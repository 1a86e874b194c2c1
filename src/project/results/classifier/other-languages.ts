import { type Language, PLAIN } from './language.js';

export const ruby: Language = {
  signs: [
    {
      cause: 'assertion',
      type: /^(?:\w*ExpectationNotMetError|MultipleExpectationsNotMetError|MockExpectationError)$/,
    },
    {
      cause: 'assertion',
      type: /^(?:PendingExampleFixedError|ElementNotFound|ExpectationNotMet|RoutingError)$/,
    },
    { cause: 'import', type: /^LoadError$/ },
    { cause: 'environment', type: /^(?:E[A-Z]{4,12}|SocketError|ConnectionNotEstablished)$/ },
    { cause: 'crash', type: /^(?:NoMethod|Argument|Frozen|SystemStack)Error$/ },
  ],
};

export const php: Language = {
  signs: [
    {
      cause: 'import',
      type: /^Error$/,
      opening: /^(?:Class|Interface|Trait) ["'].{1,300} not found|^Failed opening required/,
    },
    { cause: 'crash', type: /^Error$/, opening: /^Call to (?:a member function|undefined)/ },
    { cause: 'assertion', type: PLAIN, opening: /^Failed asserting that /m },
    { cause: 'assertion', type: /^(?:ExpectationFailed|InvalidCount)Exception$/ },
    { cause: 'compile', type: /^ParseError$/ },
    { cause: 'crash', type: /^(?:ArgumentCount|DivisionByZero)Error$/ },
  ],
};

export const swift: Language = {
  signs: [
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^(?:Expectation failed|Issue recorded|Confirmation was confirmed)/,
    },
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^(?:XCT\w+ failed(?!: threw)|failed(?: - |$)|Asynchronous wait failed)/,
    },
    { cause: 'timeout', type: PLAIN, opening: /^Time limit was exceeded/ },
    { cause: 'environment', type: PLAIN, words: /Error Domain=NS(?:URL|POSIX|Cocoa)ErrorDomain/ },
    {
      cause: 'crash',
      type: PLAIN,
      opening: /^(?:Fatal error: (?:Unexpectedly found nil|Index out of)|Exited with )/,
    },
  ],
};

export const cpp: Language = {
  signs: [
    { cause: 'assertion', type: /^(?:REQUIRE|CHECK)(?:_[A-Z_]{1,20})?$/ },
    {
      cause: 'assertion',
      type: PLAIN,
      opening: /^(?:Expected equality of these values|Value of: |Expected: \()/m,
    },
  ],
};
