import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import { unknownName } from '../../wording.js';
import { type DataPath, isRecord, parseYaml } from '../data/data.js';
import { lineAt } from '../lines.js';
import { type Config, configSchema } from './config-schema.js';
import * as v from 'valibot';

export const DEFAULT_CONFIG: Config = v.parse(configSchema, {});

const ODD_SPACE_IN_SYNTAX = /^[^\n#"']{0,300}?([\u00a0\u2000-\u200b\u202f\u3000])/m;

/** `ruleNames` are the rule ids and check names that the file may use. */
export function parseConfig(text: string, file: string, ruleNames: readonly string[]): Config {
  try {
    return readConfig(text, file, ruleNames);
  } catch (error) {
    const odd = error instanceof InputError ? ODD_SPACE_IN_SYNTAX.exec(text) : null;
    if (!odd) throw error;
    // It looks like a space, so the error that it causes would puzzle. Any other error comes first.
    readConfig(text.replace(/[\u00a0\u2000-\u200b\u202f\u3000]/g, ' '), file, ruleNames);
    const code = (odd[1] ?? '').charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    throw new InputError(
      `${file}:${lineAt(text, odd.index)}: YAML does not take a no-break space (U+${code}) for a space; replace it with a plain one`,
    );
  }
}

/** The names of presets and levels may be written in any case. */
function withLowerCase(key: string, value: unknown): unknown {
  const lower = (name: unknown): unknown =>
    typeof name === 'string' ? name.trim().toLowerCase() : name;
  if (key === 'preset') return lower(value);
  if (!isRecord(value) || (key !== 'rules' && key !== 'tests')) return value;
  return Object.fromEntries(Object.entries(value).map(([name, choice]) => [name, lower(choice)]));
}

function readConfig(text: string, file: string, ruleNames: readonly string[]): Config {
  const data = parseYaml(text);
  if ('problem' in data) throw new InputError(`${file}:${data.line}: ${data.problem}`);
  const refuse = (at: DataPath, cause: string): InputError =>
    new InputError(`${file}:${data.lineOf(at)}: ${cause}`);

  if (data.value !== null && !isRecord(data.value)) throw refuse([], 'expected keys with values');
  // A key whose entries are all commented out reads as null.
  const given = Object.entries(data.value ?? {}).filter(
    ([key, value]) => value !== null || !(key in configSchema.entries),
  );
  const result = v.safeParse(
    configSchema,
    Object.fromEntries(given.map(([key, value]) => [key, withLowerCase(key, value)])),
  );
  if (!result.success) {
    const issue = result.issues.find(({ expected }) => expected === 'never') ?? result.issues[0];
    const at = (issue.path ?? []).map(({ key }) => key as string | number);
    throw refuse(at, describeIssue(issue, at));
  }
  const config = result.output;
  const named = [
    ...Object.keys(config.rules).map((rule) => ({ rule, at: ['rules', rule] })),
    ...config.ignore.map(({ rule }, index) => ({ rule, at: ['ignore', index, 'rule'] })),
  ];
  const unknown = named.find(({ rule }) => !ruleNames.includes(rule));
  if (unknown) throw refuse(unknown.at, unknownName('rule', unknown.rule, ruleNames));

  const { features, product, evolution } = config.folders;
  return {
    ...config,
    folders: { features: tidy(features), product: tidy(product), evolution: tidy(evolution) },
  };
}

function tidy(folder: string): string {
  return posix.normalize(folder.replaceAll('\\', '/')).replace(/\/$/, '');
}

function describeIssue(issue: v.BaseIssue<unknown>, at: DataPath): string {
  const key = String(at.at(-1));
  if (issue.expected === 'never') return unknownName('key', key, keysAt(at.slice(0, -1)));
  if (issue.input === undefined) return `"${at.slice(0, -1).join('.')}" needs a "${key}"`;
  const cause = issue.message.startsWith('Invalid')
    ? `expected ${issue.expected ?? 'another value'} but found ${issue.received}`
    : issue.message;
  return `"${at.join('.')}": ${cause}`;
}

interface SchemaShape {
  readonly wrapped?: SchemaShape;
  readonly entries?: Readonly<Record<string, SchemaShape>>;
  readonly item?: SchemaShape;
  readonly value?: SchemaShape;
}

function keysAt(path: DataPath): string[] {
  let shape = configSchema as unknown as SchemaShape | undefined;
  for (const key of path) {
    const child = shape?.entries?.[key] ?? shape?.item ?? shape?.value;
    shape = child?.wrapped ?? child;
  }
  return Object.keys(shape?.entries ?? {});
}
