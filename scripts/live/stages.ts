import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runGate } from '../../src/gate/gate.js';
import { readGateOptions } from '../../src/gate/options.js';
import type { Report } from '../../src/gate/report.js';
import type { ClassifiedTest } from '../../src/project/results/classified-test.js';
import { ledgerPhrase } from '../../src/report/overview.js';
import { shellRunner } from '../../src/run/command.js';
import { findReportFiles } from '../../src/run/report-files.js';
import type { Invocation, LiveRunner } from './runners.js';

const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url));
const IGNORED = '.venv\nnode_modules\ntarget\n__pycache__\n.pytest_cache\nreport.*\n';
const STAGES = [
  { layer: 'tests', expected: 'broken', verdict: 'fail' },
  { layer: 'scaffold', expected: 'red', verdict: 'pass' },
  { layer: 'built', expected: 'green', verdict: 'pass' },
] as const;
const RATCHET = ['regressed', 'lost', 'edited', 'oldDebt'] as const;
const IDENTITY = '-c user.name=Test -c user.email=test@example.com -c commit.gpgSign=false';

/** Takes one project through its stages with the real runner; returns whether all were judged right. */
export async function runStages(runner: LiveRunner, save: boolean): Promise<boolean> {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'wavegate-live-')));
  const shell = (line: string): string =>
    execSync(line, { cwd: dir, encoding: 'utf8', stdio: 'pipe' });
  const addLayer = (layer: string): void => {
    cpSync(join(FIXTURES, 'runners', runner.name, layer), dir, { recursive: true });
  };
  try {
    writeFileSync(join(dir, '.gitignore'), IGNORED);
    addLayer('tests');
    shell(['git init --quiet', runner.install].filter(Boolean).join(' && '));
    console.log(`${runner.name}: ${shell(runner.version).trim().replaceAll('\n', ', ')}`);
    const outcomes: boolean[] = [];
    for (const { layer, expected, verdict } of STAGES) {
      if (layer !== 'tests') addLayer(layer);
      for (const invocation of [runner.invocations[0], { command: runner.usual }]) {
        const { report } = await judge(dir, invocation);
        const wrong = report.tests.filter((test) => test.class !== expected);
        const isRight = wrong.length === 0 && report.verdict === verdict;
        outcomes.push(
          tell(`${layer} (${invocation.fixture ?? runner.usual})`, report, isRight, wrong),
        );
      }
    }

    const commit = (): string => shell(`git add --all && git ${IDENTITY} commit --quiet -m layer`);
    commit();
    for (const layer of ['debt', 'slip']) {
      addLayer(layer);
      commit();
    }
    for (const invocation of runner.invocations) {
      const { report } = await judge(dir, invocation, 'HEAD~1');
      const counts = report.ledger && RATCHET.map((name) => report.ledger?.[name]);
      const isRight = counts?.every((amount) => amount === 1) === true && report.verdict === 'fail';
      const stage = `${ledgerPhrase(report) ?? 'no ledger'} (${invocation.fixture ?? ''})`;
      outcomes.push(tell(stage, report, isRight, []));
    }
    shell('git reset --quiet --hard HEAD~2');
    rmSync(join(dir, 'target'), { recursive: true, force: true });
    addLayer('faults');
    for (const invocation of runner.invocations) {
      const { report, output } = await judge(dir, invocation);
      const wrong = report.tests.filter((test) => test.class !== classNamedBy(test.name));
      outcomes.push(
        tell(`faults (${invocation.fixture ?? ''})`, report, wrong.length === 0, wrong),
      );
      if (save) saveFixture(dir, invocation, output);
    }
    return outcomes.every(Boolean);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Each test among the faults says in its name how it ends. */
function classNamedBy(name: string): ClassifiedTest['class'] {
  if (/broken|unloadable/i.test(name)) return 'broken';
  if (/(?:\b|_)red|Red/.test(name)) return 'red';
  return /skipped/i.test(name) ? 'skipped' : 'green';
}

async function judge(
  dir: string,
  { command, report }: Invocation,
  base?: string,
): Promise<{ report: Report; output: string }> {
  const flags: Partial<Record<string, string>> = {
    base,
    only: 'tests',
    // A second run would stand in the saved output too.
    'skip-run': base === undefined ? 'retry' : undefined,
    'test-command': command,
    'test-report': report,
  };
  let output = '';
  const runCommand = shellRunner((text) => (output += text));
  const options = readGateOptions(dir, (name) => [flags[name] ?? []].flat());
  return { report: await runGate(options, { runCommand, gitSettings: [] }), output };
}

function tell(
  stage: string,
  report: Report,
  holds: boolean,
  wrong: readonly ClassifiedTest[],
): boolean {
  const isRight = holds && report.tests.length > 0;
  const figure = report.checks.find(({ name }) => name === 'tests')?.figure ?? '';
  console.log(`  ${isRight ? 'ok  ' : 'FAIL'} ${stage}: ${figure}`);
  if (!isRight) console.log(wrong, report.findings);
  return isRight;
}

function saveFixture(dir: string, { report, fixture = '' }: Invocation, output: string): void {
  const file = report === undefined ? undefined : findReportFiles(dir, report)[0];
  const scrubbed = (file === undefined ? output : readFileSync(file, 'utf8'))
    .replace(/<properties>[^]*?<\/properties>/g, '<properties/>')
    .replaceAll(`hostname="${hostname()}"`, 'hostname="runner"')
    .replaceAll(dir, '/home/runner/work/orchard')
    .replaceAll(`${homedir()}/.`, '/home/runner/.');
  writeFileSync(join(FIXTURES, 'reports', fixture), scrubbed);
}
