import { posix } from 'node:path';
import * as v from 'valibot';
import { InputError } from '../../errors.js';
import { unknownName } from '../../wording.js';
import { type DataPath, isRecord, parseYaml } from '../data/data.js';
import { type Config, configSchema } from './config-schema.js';

export const DEFAULT_CONFIG: Config = v.parse(configSchema, {});

/** `ruleNames` are the rule ids and check names that the file may use. */
export function parseConfig(text: string, file: string, ruleNames: readonly string[]): Config {
  const data = parseYaml(text);
  if ('problem' in data) throw new InputError(`${file}:${data.line}: ${data.problem}`);
  const refuse = (at: DataPath, cause: string): InputError =>
    new InputError(`${file}:${data.lineOf(at)}: ${cause}`);

  if (data.value !== null && !isRecord(data.value)) throw refuse([], 'expected keys with values');
  // A key whose entries are all commented out reads as null.
  const given = Object.entries(data.value ?? {}).filter(
    ([key, value]) => value !== null || !(key in configSchema.entries),
  );
  const result = v.safeParse(configSchema, Object.fromEntries(given));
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
