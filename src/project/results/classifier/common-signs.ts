import { PLAIN, type Sign } from './language.js';

/** What holds in any language, and goes before each language's own table. */
export const COMMON_SIGNS: readonly Sign[] = [
  // A route that is not built yet.
  {
    cause: 'assertion',
    type: /^(?:HTTP(?:Status)?Error|AxiosError|HttpRequestException|Http\w*Exception\S*|NotFound)$/,
    opening:
      /^(?:Client error '|HTTP Error |Request failed with status code |Response status code does not indicate success: )?40[45]\b/,
  },
  {
    cause: 'assertion',
    type: /Assert(?:ion)?(?:Fail(?:ed|ure))?(?:Error|Exception|)(?:WithFacts)?$|AssertionError/,
  },
  {
    cause: 'not-implemented',
    type: /^(?:Not(?:Yet)?Implemented|Unimplemented)(?:Error|Exception)?$/,
  },
];

/** The words of the system and of common libraries, for an error whose class says too little. */
export const WORDING_SIGNS: readonly Sign[] = [
  {
    cause: 'import',
    words: /Cannot find (?:module|package)|No module named|cannot load such file|unresolved import/,
  },
  {
    cause: 'import',
    words: /no required module provides|is not in (?:std|GOROOT)|TS2307|E043[23]/,
  },
  {
    cause: 'compile',
    words: /\berror(?: [A-Z]{2}\d+|\[E\d+\])|cannot find symbol|\.go:\d+:\d+: |could not compile/,
  },
  {
    cause: 'undefined-step',
    words:
      /^(?:Multiple step definitions match|Undefined step|Missing step|The scenario has pending or undefined|Step definition is not found)/,
  },
  { cause: 'fixture', words: /^(?:Test|Fixture|\w{1,20} hook) has unknown parameter/ },
  {
    cause: 'environment',
    words:
      /\bE(?:CONN(?:REFUSED|RESET)|NOENT|ACCES|PERM|NOTFOUND|ADDRINUSE|AI_AGAIN|PIPE|ISDIR)\b|net::ERR_|^fetch failed|socket hang up/,
  },
  {
    cause: 'environment',
    words:
      /connection refused|unable to connect|no such file or directory|permission denied|Docker environment|command not found/i,
  },
  {
    cause: 'timeout',
    words: /\btimed out\b|\btimeout (?:of )?\d{1,9} ?ms exceeded|\bETIMEDOUT\b/i,
  },
  { cause: 'not-implemented', words: /\bnot ?(?:yet )?implemented|\bunimplemented\b|^TODO\b/i },
  {
    cause: 'crash',
    words: /segmentation fault|\bSIG(?:SEGV|ABRT|KILL)\b|out of memory|worker .{0,40}crashed/i,
  },
  // A comparison written by hand, or by a library that throws plain errors.
  {
    cause: 'assertion',
    type: PLAIN,
    words: /^expected\b|^assertion failed|\bexpected\b.{0,300}\b(?:got|but|actual|received)\b/i,
  },
];
