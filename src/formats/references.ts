import { withoutComments } from './html-comments.js';
import { hasFileEnding, isConcrete, tidyName } from './path-names.js';
import { type ScriptCall, shellMentions } from './shell-mentions.js';

export interface PathMention {
  readonly name: string;
  readonly line: number;
  /** The folder that a command moved to before it; "." otherwise. */
  readonly folder: string;
}

/** All that a document points to. */
export interface References {
  /** The document's lines, with comments and fenced code blanked out. */
  readonly prose: readonly string[];
  /** The targets of relative links and images, as written. */
  readonly links: readonly { readonly target: string; readonly line: number }[];
  readonly paths: readonly PathMention[];
  readonly scripts: readonly (ScriptCall & { readonly line: number })[];
}

const MAX_LINE_LENGTH = 4000;
const FENCE = /^[\s>]{0,12}(`{3,20}|~{3,20}) ?([^\s`]{0,20})(.*)/;
const SHELL_LANGUAGE = /^(?:(?:ba|z|fi)?sh|shell|powershell|pwsh|cmd)$/i;
const SESSION_LANGUAGE = /^(?:console|shell-session|terminal|text|)$/i;
const OPENS_COMMAND = /^\s{0,8}(?:\$ |(?:cd|npm|pnpm|yarn|bun) |\.\/)/;
const CODE_SPAN = /``(?:[^`]|`(?!`)){1,400}``|`([^`]{1,400})`/g;
const LINK =
  /\]\((?:<([^<>]{1,300})>|((?:[^\s()]|\([^\s()]{0,60}\)){1,300}))(?: ["'][^)]{0,200})?\)|^ {0,3}\[[^\]^][^\]]{0,100}\]: (\S{1,300}[./]\w{1,100})$|<(?:a|img) [^<>]{0,200}?\b(?:href|src)="([^"]{1,300})"/g;
const NOT_RELATIVE = /^(?:[a-z][a-z0-9+.-]{0,30}:|#|\/\/|www\.)/i;

export function parseReferences(text: string): References {
  const links: References['links'][number][] = [];
  const paths: PathMention[] = [];
  const scripts: References['scripts'][number][] = [];
  const readCommand = (command: string, line: number, start: string): string => {
    const found = shellMentions(command, start);
    scripts.push(...found.scripts.map((call) => ({ ...call, line })));
    paths.push(
      ...found.inputs.filter(({ name }) => isConcrete(name)).map((input) => ({ ...input, line })),
    );
    return found.folder;
  };

  let fence: { mark: string; language: string; folder: string } | undefined;
  const prose = withoutComments(text)
    .split('\n')
    .map((whole, index) => {
      const [written, line] = [whole.slice(0, MAX_LINE_LENGTH).trimEnd(), index + 1];
      const [, mark, language = '', rest = ''] = FENCE.exec(written) ?? [];
      if (fence) {
        if (mark?.startsWith(fence.mark) && language === '') fence = undefined;
        else if (isCommand(written, fence.language))
          fence.folder = readCommand(written, line, fence.folder);
        return '';
      }
      if (mark !== undefined && !rest.includes('`')) {
        fence = { mark, language, folder: '.' };
        return '';
      }
      const outsideCode = written.replace(CODE_SPAN, (_span, code: string | undefined = '') => {
        const name = code.includes(' ') ? '' : tidyName(code);
        if (code.includes(' run ')) readCommand(code, line, '.');
        else if ((name.includes('/') || hasFileEnding(name)) && isConcrete(name))
          paths.push({ name, line, folder: '.' });
        return '``';
      });
      links.push(...linkTargets(outsideCode).map((target) => ({ target, line })));
      return written;
    });
  return { prose, links, paths, scripts };
}

// Other fences hold code, data or sample output, whose paths are not the repository's.
function isCommand(line: string, language: string): boolean {
  return (
    SHELL_LANGUAGE.test(language) || (SESSION_LANGUAGE.test(language) && OPENS_COMMAND.test(line))
  );
}

function linkTargets(line: string): string[] {
  if (!/\][(:]|="/.test(line) || /^(?: {4}|\t)\s{0,20}[^\s*\d<[!-]/.test(line)) return [];
  return [...line.matchAll(LINK)]
    .map(([, angled, plain, defined, html]) => angled ?? plain ?? defined ?? html ?? '')
    .filter((target) => !NOT_RELATIVE.test(target));
}
