import { CHECKS } from '../checks/registry.js';
import { InputError } from '../errors.js';
import { type Preset, PRESETS } from '../formats/settings/config-schema.js';
import { type JudgeSettings, readJudgeChoice, variableNamed } from '../judge/settings.js';
import { unknownName } from '../wording.js';

const FAIL_ON = ['error', 'warning', 'never'] as const;
export type FailOn = (typeof FAIL_ON)[number];

/** The runs beside the head's own, which a team can turn off. */
const EXTRA_RUNS = ['base', 'retry', 'old-tests', 'new-tests'] as const;
export type ExtraRun = (typeof EXTRA_RUNS)[number];

export interface GateOptions {
  readonly dir: string;
  readonly base: string | null;
  readonly head: string | null;
  readonly features: readonly string[];
  readonly only: readonly string[];
  readonly preset: Preset | null;
  readonly config: string | null;
  readonly testReports: readonly string[];
  readonly testCommand: string | null;
  readonly testTimeoutSeconds: number;
  readonly baseReports: readonly string[];
  readonly skippedRuns: readonly ExtraRun[];
  /** Results are kept between runs, and used. */
  readonly store: boolean;
  readonly proveRed: boolean;
  readonly setupCommand: string | null;
  readonly judge: JudgeSettings | null;
  readonly maxScaffolds: number | null;
  readonly failOn: FailOn;
  /** The pull request's description, which may hold a reading checklist. */
  readonly description: string | null;
  /** The commits have already landed on a branch. */
  readonly pushed: boolean;
}

/** The values given for a flag, or for the Action's input of the same name. */
export type OptionSource = (name: string) => readonly string[];

export function readGateOptions(dir: string, given: OptionSource): GateOptions {
  const last = (name: string): string | null => given(name).at(-1) ?? null;
  const list = (name: string): string[] =>
    given(name)
      .flatMap((value) => value.split(/[,\n]/))
      .map((item) => item.trim())
      .filter(Boolean);
  // Commas belong to globs, as in "{unit,e2e}.xml".
  const globs = (name: string): string[] =>
    given(name)
      .flatMap((value) => value.split('\n'))
      .map((glob) => glob.trim())
      .filter(Boolean);
  const isOn = (name: string): boolean =>
    oneOf(`${name} value`, last(name)?.toLowerCase() ?? 'false', ['true', 'false']) === 'true';
  const checks = CHECKS.map(({ name }) => name);
  const preset = last('preset');
  const choice = readJudgeChoice(last);
  const judging = {
    key: last('judge-key'),
    variables: list('judge-env').map(variableNamed),
    timeoutSeconds: wholeNumber('judge-timeout', last('judge-timeout'), 1) ?? 120,
    budgetTokens: wholeNumber('judge-budget', last('judge-budget'), 0, 999_999_999) ?? 500_000,
    size: wholeNumber('judge-size', last('judge-size'), 2000) ?? 120_000,
  };
  const options: GateOptions = {
    dir,
    base: last('base'),
    head: last('head'),
    features: list('feature'),
    only: list('only').map((name) => oneOf('check', name, checks)),
    preset: preset === null ? null : oneOf('preset', preset, PRESETS),
    config: last('config'),
    testReports: globs('test-report'),
    testCommand: last('test-command'),
    testTimeoutSeconds: wholeNumber('test-timeout', last('test-timeout'), 1) ?? 1800,
    baseReports: globs('base-report'),
    skippedRuns: list('skip-run').map((name) => oneOf('run', name, EXTRA_RUNS)),
    store: !isOn('no-store'),
    proveRed: isOn('prove-red'),
    setupCommand: last('setup-command'),
    judge: choice && { choice, ...judging },
    maxScaffolds: wholeNumber('max-scaffolds', last('max-scaffolds'), 0),
    failOn: oneOf('fail-on value', last('fail-on') ?? 'error', FAIL_ON),
    description: null,
    pushed: last('pushed') === 'true',
  };
  if (options.proveRed && options.testCommand === null) {
    throw new InputError('prove-red needs test-command, to run the tests on the base');
  }
  if (options.proveRed && options.skippedRuns.includes('new-tests'))
    throw new InputError('prove-red needs the run "new-tests", which skip-run turns off');
  const hasResults = options.testCommand !== null || options.testReports.length > 0;
  if (options.baseReports.length > 0 && !hasResults)
    throw new InputError('base-report needs test-report or test-command, for results to compare');
  return options;
}

export function oneOf<Value extends string>(
  kind: string,
  given: string,
  valid: readonly Value[],
): Value {
  const value =
    valid.find((candidate) => candidate === given) ??
    valid.find((candidate) => candidate.toLowerCase() === given.toLowerCase());
  if (value === undefined)
    throw new InputError(`${unknownName(kind, given, valid)} (${valid.join(', ')})`);
  return value;
}

// Six digits keep a time limit within what a timer can hold.
export function wholeNumber(
  name: string,
  given: string | null,
  least: number,
  most = 999_999,
): number | null {
  if (given === null) return null;
  if (/^\d{1,9}$/.test(given) && Number(given) >= least && Number(given) <= most)
    return Number(given);
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not "${given}"`);
}
