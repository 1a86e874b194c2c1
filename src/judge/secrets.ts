import type { CommandRunner } from '../run/command.js';
import type { JudgeSettings } from './settings.js';

export const KEY_VARIABLE = 'WAVEGATE_JUDGE_KEY';
/** A shorter value, such as a local server's "none", could be part of anything. */
const SHORTEST_SECRET = 12;

/** The maker's own variables. Their keys go to no other address than the maker's. */
export function makersVariables({ choice }: JudgeSettings): string[] {
  if (choice.kind === 'claude') return ['ANTHROPIC_API_KEY', 'CLAUDE_CODE_OAUTH_TOKEN'];
  if (!('url' in choice) || choice.url !== null) return [];
  return [choice.kind === 'anthropic' ? 'ANTHROPIC_API_KEY' : 'OPENAI_API_KEY'];
}

function valueOf(name: string): string | null {
  const value = process.env[name]?.trim() ?? '';
  return value === '' ? null : value;
}

function ownKeyOf({ key }: JudgeSettings): string | null {
  return key ?? valueOf(KEY_VARIABLE);
}

export function keyOf(settings: JudgeSettings): string | null {
  return ownKeyOf(settings) ?? makersVariables(settings).map(valueOf).find(Boolean) ?? null;
}

/** The variables that a judge's command gets beside the usual ones. */
export function judgeEnvironment(settings: JudgeSettings): Record<string, string> {
  const key = ownKeyOf(settings);
  const names = [...settings.variables, ...(key === null ? makersVariables(settings) : [])];
  const passed = Object.fromEntries(
    names.flatMap((name) => {
      const value = valueOf(name);
      return value === null ? [] : [[name, value] as const];
    }),
  );
  if (key === null) return passed;
  if (settings.choice.kind !== 'claude') return { ...passed, [KEY_VARIABLE]: key };
  const name = key.startsWith('sk-ant-oat') ? 'CLAUDE_CODE_OAUTH_TOKEN' : 'ANTHROPIC_API_KEY';
  return { ...passed, [name]: key };
}

function secretsOf(settings: JudgeSettings): string[] {
  return Object.values(judgeEnvironment(settings)).filter(
    (value) => value.length >= SHORTEST_SECRET,
  );
}

export function withoutSecrets(text: string, settings: JudgeSettings): string {
  return secretsOf(settings).reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}

/** Runs commands without the judge's variables, or any other that holds its key. */
export function hidingSecrets(run: CommandRunner, settings: JudgeSettings): CommandRunner {
  const key = keyOf(settings) ?? '';
  const holdsKey = (value: string): boolean => key.length >= SHORTEST_SECRET && value.includes(key);
  const hidden = [
    KEY_VARIABLE,
    ...settings.variables,
    ...(ownKeyOf(settings) === null ? makersVariables(settings) : []),
    ...Object.keys(process.env).filter((name) => holdsKey(process.env[name] ?? '')),
  ];
  return (command) => run({ ...command, hidden });
}
