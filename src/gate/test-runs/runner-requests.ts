import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Project } from '../../project/project.js';
import { type Reading, readReportFile } from './read-results.js';

const PRELOAD_NAME = 'ask-runner.cjs';

// Jest and Vitest read no option from the environment, but Node loads this before either starts.
const preloadFor = (readsOutput: boolean): string => String.raw`
const readsOutput = ${String(readsOutput)};
const { argv, env } = process;
const runner = /[\\/](jest|vitest|_?mocha)(?:\.[cm]?js)?$/.exec(argv[1] ?? '')?.[1];
const isTest = env.NODE_TEST_CONTEXT || env.PYTEST_CURRENT_TEST;
if (runner || isTest) env.NODE_OPTIONS = env.NODE_OPTIONS.replace(/ ?--require "[^"]*${PRELOAD_NAME}"/, '');
const lacks = (flags) => !isTest && !argv.some((arg) => flags.test(arg));
if (runner === 'jest' && readsOutput && lacks(/^--(?:json|outputFile|listTests|showConfig)/))
  argv.splice(2, 0, '--json', '--outputFile=' + require('node:path').join(__dirname, process.pid + '.json'));
if (runner === 'vitest' && lacks(/^--$/)) {
  if (lacks(/^--reporter/)) readsOutput && argv.push('--reporter=verbose');
  // Only its console names an unhandled error.
  else if (!lacks(/^--outputFile/) && lacks(/^(?:--reporter=)?(?:default|verbose|dot|tree)$/))
    argv.push('--reporter=dot');
}
`;

/** Where build tools write their reports without being asked. */
const USUAL_REPORTS: readonly (readonly [build: RegExp, glob: string])[] = [
  [/(?:^|\/)pom\.xml$/, '**/target/{surefire,failsafe}-reports/TEST-*.xml'],
  [/(?:^|\/)build\.gradle(?:\.kts)?$/, '**/build/test-results/**/TEST-*.xml'],
];

const FLAGS: readonly (readonly [sign: RegExp, flag: string, report: string])[] = [
  [/\bdotnet test\b|^(?:Passed|Failed)! {1,2}- Failed:/m, '--logger trx', '**/TestResults/*.trx'],
  [/\bplaywright test\b|^Running \d+ tests? using/m, '--reporter=json', ''],
  [/\brspec\b|^\d+ examples?, \d/m, '--format json', ''],
  [/\bphpunit\b/i, '--log-junit report.xml', 'report.xml'],
  [/\bcucumber-js\b/, '--format message', ''],
  [/\bbehave\b/, '--junit', 'reports/*.xml'],
  [/\b(?:dart|flutter) test\b/, '--reporter json', ''],
  [/\bswift test\b/, '--parallel --xunit-output report.xml', 'report*.xml'],
  [/\bnextest\b/, '--profile ci, whose junit.path is junit.xml,', 'target/nextest/ci/junit.xml'],
  [/\bgradlew?\b/, '--rerun-tasks', ''],
  [/\bunittest\b/, '"-m pytest" in place of "-m unittest"', ''],
];

/** Asks runners, through the environment, to leave no test out. `scratch` takes what they write for it. */
export function runnerSettings(
  { snapshot }: Project,
  scratch: string,
  readsOutput: boolean,
  env: Readonly<Record<string, string>>,
): Record<string, string> {
  const extended = (name: string, ...more: string[]): Record<string, string> => ({
    [name]: [env[name] ?? process.env[name], ...more].filter(Boolean).join(' '),
  });
  // One file that does not load would keep all others from running.
  const always = '--continue-on-collection-errors';
  const settings = {
    // The console names a test that passes only when it is asked to.
    ...extended('PYTEST_ADDOPTS', always, readsOutput ? '-rap' : ''),
    JEST_JUNIT_REPORT_TEST_SUITE_ERRORS: 'true',
  };
  if (!snapshot.paths.some((path) => path.endsWith('package.json'))) return settings;
  const preload = join(scratch, PRELOAD_NAME);
  writeFileSync(preload, preloadFor(readsOutput));
  return { ...settings, ...extended('NODE_OPTIONS', `--require ${JSON.stringify(preload)}`) };
}

/** The reports that runners wrote because they were asked to. */
export function requestedReports(scratch: string): Reading[] {
  return readdirSync(scratch)
    .filter((name) => name.endsWith('.json'))
    .map((name) => ({
      ...readReportFile(scratch, join(scratch, name)),
      label: "Jest's report",
      path: null,
    }));
}

export function usualReportsOf({ snapshot }: Project): string[] {
  return USUAL_REPORTS.flatMap(([build, glob]) =>
    snapshot.paths.some((path) => build.test(path)) ? glob : [],
  );
}

/** What to add to a command whose output cannot be read. */
export function flagAdviceFor(commandAndOutput: string): string | undefined {
  const [, flag, report] = FLAGS.find(([sign]) => sign.test(commandAndOutput)) ?? [];
  if (flag === undefined) return undefined;
  return `Give the runner ${flag}${report ? `, and set test-report to ${report}` : ''}.`;
}
