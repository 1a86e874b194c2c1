import { memoize } from '../../collections.js';
import { codeSpansIn, withoutCode } from '../markdown/code-spans.js';
import { withoutComments } from '../markdown/html-comments.js';
import { matchesIn } from '../matches.js';
import { hasFileEnding, isConcrete, tidyName } from '../path-names.js';
import { type ScriptCall, type ShellMentions, shellMentions } from './shell-mentions.js';

/** A document, split for the scans below. Each is made only when a rule asks for it. */
export interface Page {
  /** Its lines, with comments and fenced code blanked out. */
  readonly prose: readonly string[];
  /** The shell commands in its fences. */
  readonly commands: readonly (ShellMentions & { readonly line: number })[];
}

export interface PathMention {
  readonly name: string;
  readonly line: number;
  /** The folder that a command moved to before it; "." otherwise. */
  readonly folder: string;
}

const MAX_LINE_LENGTH = 4000;
const FENCE = /^[\s>]{0,12}(`{3,20}|~{3,20}) ?([^\s`]{0,20})(.*)/;
const SHELL_LANGUAGE = /^(?:(?:ba|z|fi)?sh|shell|powershell|pwsh|cmd)$/i;
const SESSION_LANGUAGE = /^(?:console|shell-session|terminal|text|)$/i;
const OPENS_COMMAND =
  /^\s{0,8}(?:\$ |(?:cd|npm|npx|pnpm|yarn|bun|node|python3?|pytest|uv|(?:ba)?sh) |\.\/)/;
const LINK =
  /\]\((?:<([^<>]{1,300})>|((?:[^\s()]|\([^\s()]{0,60}\)){1,300}))(?: ["'][^)]{0,200})?\)|^ {0,3}\[[^\]^][^\]]{0,100}\]: (\S{1,300}[./]\w{1,100})$|<(?:a|img) [^<>]{0,200}?\b(?:href|src)="([^"]{1,300})"/g;
const MAY_HOLD_LINK = /\][(:]|="/;
const INDENTED_CODE = /^(?: {4}|\t)\s{0,20}[^\s*\d<[!-]/;
const NOT_RELATIVE = /^(?:[a-z][a-z0-9+.-]{0,30}:|#|\/\/|www\.)/i;

export function parsePage(text: string): Page {
  const commands: Page['commands'][number][] = [];
  let fence: { mark: string; language: string; folder: string } | undefined;
  const prose = withoutComments(text)
    .split('\n')
    .map((whole, index) => {
      const written = whole.slice(0, MAX_LINE_LENGTH).trimEnd();
      const [, mark, language = '', rest = ''] = FENCE.exec(written) ?? [];
      if (!fence) {
        if (mark === undefined || rest.includes('`')) return written;
        fence = { mark, language, folder: '.' };
      } else if (mark?.startsWith(fence.mark) && language === '') fence = undefined;
      else if (isCommand(written, fence.language)) {
        const found = shellMentions(written, fence.folder);
        commands.push({ ...found, line: index + 1 });
        fence.folder = found.folder;
      }
      return '';
    });
  return { prose, commands };
}

/** The targets of relative links and images, as written. */
export const linksIn = memoize(({ prose }: Page): readonly { target: string; line: number }[] =>
  prose.flatMap((text, index) => {
    if (!MAY_HOLD_LINK.test(text) || INDENTED_CODE.test(text)) return [];
    return matchesIn(withoutCode(text), LINK)
      .map(([, angled, plain, defined, html]) => angled ?? plain ?? defined ?? html ?? '')
      .filter((target) => !NOT_RELATIVE.test(target))
      .map((target) => ({ target, line: index + 1 }));
  }),
);

/** The paths that stand alone in a code span, or that a command reads. */
export const pathsIn = memoize(({ prose, commands }: Page): readonly PathMention[] => {
  const quoted = prose.flatMap((text, index) =>
    codeSpansIn(text)
      .filter((code) => /[./]/.test(code) && !code.includes(' '))
      .map((code) => ({ name: tidyName(code), line: index + 1, folder: '.' })),
  );
  const read = commands.flatMap(({ inputs, line }) => inputs.map((input) => ({ ...input, line })));
  return [...quoted, ...read].filter(
    ({ name }) => (name.includes('/') || hasFileEnding(name)) && isConcrete(name),
  );
});

export const scriptsIn = memoize(
  ({ prose, commands }: Page): readonly (ScriptCall & { line: number })[] => {
    const quoted = prose.flatMap((text, index) =>
      text.includes(' run ')
        ? codeSpansIn(text).map((code) => ({ ...shellMentions(code, '.'), line: index + 1 }))
        : [],
    );
    return [...quoted, ...commands].flatMap(({ scripts, line }) =>
      scripts.map((call) => ({ ...call, line })),
    );
  },
);

// Other fences hold code, data or sample output, whose paths are not the repository's.
function isCommand(line: string, language: string): boolean {
  return (
    SHELL_LANGUAGE.test(language) || (SESSION_LANGUAGE.test(language) && OPENS_COMMAND.test(line))
  );
}
