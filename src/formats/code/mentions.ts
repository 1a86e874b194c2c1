import { codeLanguageOf } from './mask.js';

const IMPORT =
  /^import (?:type )?(?:\w{1,100}, )?\{[^{}]{0,4000}\} from\b|^[ \t]{0,40}from [\w.]{1,300} import (?:\([^()]{0,4000}\)|.{0,4000})|^import (?:static )?[\w.]{1,300};|^use [\w:*]{1,300}(?:\{[^;]{0,1000})?;/gm;
// CommonJS spells out what ES modules say with `import` and `export`.
const REQUIRE = /^const \{[^{}]{0,4000}\} = require\(/gm;
const OWN_EXPORT =
  /^(?:export|module\.exports =) \{[^{}()]{0,4000}\};?$|^(?:module\.)?exports\.\w{1,100} = \w{1,100};?$/gm;
const DOCSTRING = /^[ \t]{0,40}"""[^]{0,20000}?"""/gm;
const TOP_LEVEL_START = /\n(?=[^\s})\]{]|$)/;
const IDENTIFIER = /[\w$]+/g;
// The subject of a Rust impl block or of a Go method.
const IMPLEMENTED = /^impl\b(?:.{0,300} for|<[^>]{0,200}>)? (\w+)|^func \((?:\w{1,40} )?\*?(\w+)/;

/** The identifiers that code uses. A bare import or a docstring uses none, but a re-export does. */
export function namesUsedIn(code: string, path: string): Set<string> {
  const language = codeLanguageOf(path);
  const prose = language === 'python' ? code.replace(DOCSTRING, '') : code;
  const reExports = language === undefined || path.endsWith('__init__.py');
  const used = reExports
    ? prose
    : prose
        .replace(REQUIRE, '')
        .replace(IMPORT, (statement) => (statement.includes(' as ') ? statement : ''));
  return new Set(used.match(IDENTIFIER));
}

/** Whether a file uses one of its definitions outside that definition and its own methods. */
export function isUsedBesideDefinition(
  code: string,
  path: string,
  { name, line }: { readonly name: string; readonly line: number },
): boolean {
  let start = 1;
  const others = code.split(TOP_LEVEL_START).map((block) => {
    const lines = block.split('\n');
    const own = line - start;
    start += lines.length;
    const [, implemented, receiver = implemented] = IMPLEMENTED.exec(lines[0] ?? '') ?? [];
    return own === 0 || receiver === name ? '' : lines.filter((_, at) => at !== own).join('\n');
  });
  return namesUsedIn(others.join('\n').replace(OWN_EXPORT, ''), path).has(name);
}
