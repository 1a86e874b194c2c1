import { matchesIn } from '../matches.js';

/** A name that code or a user must spell exactly. */
export interface Literal {
  /** Only literals of one kind can stand for the same thing. */
  readonly kind: string;
  /** Spelled so that two ways to write one name are equal. */
  readonly value: string;
  readonly text: string;
}

const ROUTE =
  /(?:\b(GET|POST|PUT|PATCH|DELETE)`? `?|(?<=^|[ `(]))(\/[a-z][\w.-]{0,60}(?:\/(?:\{[^{}]{1,40}\}|[\w<>:.*-]{1,60})){0,12})/g;
const ROUTE_PARAMETER = /\{[^}]*\}?|<[^>]*>?|:\w+/g;
const ANY_VERSION = /\/api(?:\/(?:latest|\d|\*|\.\.\.))?(?=\/)/;
const FILE_SYSTEM_ROOT = /^\/(?:etc|var|tmp|usr|opt|home|dev|proc|srv|mnt)\b/;
const FLAG = /(?<![\w-])--[a-z][a-z\d-]{1,40}/g;
const EXIT_CODE =
  /\bexit(?:s|ed|ing)?(?: with)?(?:[ -](?:code|status))?(?: is| of|:| =)? `?(\d{1,3})\b/gi;
const STATUS =
  /(?:\b(?:HTTP|status(?: code)?|returns?|answer(?:s|ed)?|responds?|response|gives?|gets?|yields?|with|as|an?|is)|→|->|:) `?(20[0-4]|30[1-478]|40[0-9]|41[0-8]|42[2-9]|50[0-4])\b(?![.,]\d| ?(?:ms|s|px|%|[kmg]b)\b| (?!unless|as|is)[a-z]+s\b)/gi;
const PORT = /\bport(?: is|:| =)? `?(\d{2,5})\b/gi;
const CODE_SPAN = /`([^`]{2,100})`/g;
const VARIABLE = /^\$?([A-Z][A-Z\d]*(?:_[A-Z\d]+)+)(?:=.*)?$/;
const HEADER = /^X-[\w-]+/i;
const FILE = /^[\w~./{}<>-]*\.(json|jsonl|ya?ml|toml|ini|csv|txt|log|db|sqlite|xml|conf|lock)$/;
const COMMAND = /^[a-z][\w-]{0,40}(?: [a-z][\w-]{0,40}){0,2}/;
const IDENTIFIER = /^[A-Za-z_][\w.:-]*(?=\(|$)/;

/** What an identifier names, told by the word next to it. */
const ROLE = String.raw`flag|toggle|header|cookie|column|table|field|key|event|topic|queue|bucket|branch|tag|label|role|scope|permission|parameter|subcommand|command|status|state|metric|prefix|directory|folder|error|exception|tool|function|method|package|crate|module|index|claim`;
const ROLE_BEFORE = new RegExp(
  String.raw`\b(${ROLE}|throw|raise)s?(?: name| code| type)?(?:[,:]| is| named| called| is named| is called| becomes)? $`,
  'i',
);
const ROLE_AFTER = new RegExp(String.raw`^ (?:feature )?(${ROLE})\b`, 'i');
const SAME_ROLE = new Map([
  ['throw', 'error'],
  ['raise', 'error'],
  ['exception', 'error'],
  ['toggle', 'flag'],
  ['folder', 'directory'],
  ['subcommand', 'command'],
  ['state', 'status'],
]);

export function literalsIn(text: string): Literal[] {
  if (!/[`/\d]|--/.test(text)) return [];
  const numbered = (kind: string, pattern: RegExp): Literal[] =>
    matchesIn(text, pattern).map(([, value = '']) => ({ kind, value, text: value }));
  return [
    ...matchesIn(text, ROUTE).map(route),
    ...(text.match(FLAG) ?? []).map((flag) => ({ kind: 'option', value: flag, text: flag })),
    ...numbered('exit code', EXIT_CODE),
    ...numbered('status code', STATUS),
    ...numbered('port', PORT),
    ...matchesIn(text, CODE_SPAN).flatMap((span) => codeName(span) ?? []),
  ];
}

function route([, method, written = '']: RegExpExecArray): Literal {
  const text = written.replace(/[.:]$/, '');
  if (FILE_SYSTEM_ROOT.test(text)) return { kind: 'path', value: text, text };
  const value = text.replace(ROUTE_PARAMETER, '*').replace(ANY_VERSION, '').toLowerCase();
  return {
    kind: method === undefined || method === 'GET' ? 'route' : `${method} route`,
    value,
    text,
  };
}

function codeName(span: RegExpExecArray): Literal | undefined {
  const [whole, code = ''] = span;
  const variable = VARIABLE.exec(code)?.[1];
  if (variable !== undefined) return { kind: 'variable', value: variable, text: variable };
  const header = HEADER.exec(code)?.[0];
  if (header !== undefined) return { kind: 'header', value: header.toLowerCase(), text: header };
  if (FILE.test(code)) return { kind: 'file', value: code.replace(/^[.~]?\//, ''), text: code };

  const before = span.input.slice(Math.max(0, span.index - 30), span.index);
  const after = span.input.slice(span.index + whole.length, span.index + whole.length + 30);
  const role = (ROLE_AFTER.exec(after) ?? ROLE_BEFORE.exec(before))?.[1]?.toLowerCase();
  const text = (role?.endsWith('command') === true ? COMMAND : IDENTIFIER).exec(code)?.[0];
  if (text === undefined || role === undefined) return undefined;
  // Each layer spells one name in its own case.
  const value = text.replace(/[_-]/g, '').toLowerCase();
  return { kind: SAME_ROLE.get(role) ?? role, value, text };
}
