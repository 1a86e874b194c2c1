import { basename, join, resolve } from 'node:path';
import { codeOf, InputError, messageOf } from '../../errors.js';
import type { Change } from '../../project/change.js';
import { isProductionCode } from '../../project/code/test-side.js';
import type { CopyRun, NoResults, Pair } from '../../project/results/runs.js';
import { type Repository, topAbove } from '../../repo/repository.js';
import type { CommandResult } from '../../run/command.js';
import { copyEnvironment, relocator } from '../../run/copy/environment.js';
import { leakOf } from '../../run/copy/leaks.js';
import { leftBehindBy } from '../../run/copy/left-behind.js';
import { realPathOf } from '../../run/copy/places.js';
import { ProjectCopy } from '../../run/copy/project-copy.js';
import { PythonHook } from '../../run/copy/python-hook.js';
import { watchReads } from '../../run/copy/read-witness.js';
import { setReportsAside } from '../../run/copy/reports.js';
import { type Scratch, withScratch } from '../../run/copy/scratch.js';
import { findReportFiles } from '../../run/report-files.js';
import { stoppingAtFailure } from '../../run/shell.js';
import { excerpt } from '../../wording.js';
import type { Host } from '../host.js';
import type { GateOptions } from '../options.js';
import type { Workspace } from '../workspace.js';
import { collectTests } from './collect.js';

const INSTALLS_PACKAGES = /\b(?:npm|pnpm|yarn|bun|composer) (?:ci|i|install|add)\b/;
const INSTALLS_PYTHON =
  /\b(?:pip3?|uv|poetry|pdm|pipenv) (?:install|sync|venv)\b|-m venv\b|\bvirtualenv\b/;

export type CopyRunner = (pair: Pair) => Promise<CopyRun | NoResults>;

/** Runs the tests of one side of the change over the code of one side, each pair at most once. */
export function copyRunner(
  { repository, view: { change } }: Workspace,
  options: GateOptions,
  host: Host,
): CopyRunner {
  const runs = new Map<string, ReturnType<CopyRunner>>();
  const attempt: CopyRunner = async (pair) => {
    if (!repository || !change) return { reason: 'there is no base' };
    host.announce?.(
      `wavegate: running the ${pair.tests}'s tests over the ${pair.code}'s code, in a temporary copy`,
    );
    try {
      return await withScratch((scratch) =>
        runPair(scratch, pair, repository, change, options, host),
      );
    } catch (error) {
      // A full disk or a missing blob costs this run, and not the other checks.
      if (!(error instanceof InputError) && codeOf(error) === undefined) throw error;
      return { reason: `the copy could not be made: ${excerpt(messageOf(error))}` };
    }
  };
  return (pair) => {
    const key = `${pair.tests} ${pair.code}`;
    const run = runs.get(key) ?? attempt(pair);
    runs.set(key, run);
    return run;
  };
}

/** Makes the copy in `scratch`, prepares it, and runs the test command there. */
async function runPair(
  scratch: Scratch,
  pair: Pair,
  repository: Repository,
  change: Change,
  options: GateOptions,
  host: Host,
): Promise<CopyRun | NoResults> {
  const copy = new ProjectCopy(repository, change, scratch.folder);
  const { root, places } = copy;
  const spellings = [resolve(options.dir), process.env.PWD ?? '.']
    .flatMap((path) => [path, topAbove(path, repository.prefix)])
    .filter((path) => path !== '.' && realPathOf(path) === places.checkout);
  const commands = `${options.setupCommand ?? ''}\n${options.testCommand ?? ''}`;
  const sharesPython = !INSTALLS_PYTHON.test(commands);
  const relocate = relocator(places, spellings, sharesPython ? copy.virtualEnvironments : []);
  const testCommand = relocate(options.testCommand ?? '');
  const testReports = options.testReports.map((glob) => {
    // As at the head, a glob that names nothing in the checked folder starts at the current one.
    const isLocal = findReportFiles(repository.git.dir, glob).length > 0;
    return relocate(isLocal ? glob : resolve(glob));
  });

  copy.writeFiles(pair);
  setReportsAside(scratch, root, testReports);
  const mayInstall = options.setupCommand !== null || INSTALLS_PACKAGES.test(commands);
  copy.addDependencies(mayInstall ? 'copy' : 'link', sharesPython, relocate);
  const watched = [...change.paths].filter(isProductionCode).map((path) => basename(path));
  const hook = new PythonHook(scratch.folder, places, watched);
  const env = copyEnvironment(relocate, {
    root,
    pythonHook: hook.folder,
    sharesVirtualEnvironment: sharesPython && copy.virtualEnvironments.length > 0,
  });
  const production = change.base.snapshot.paths.filter(isProductionCode);
  const wasRead = watchReads(production.map((path) => join(root, path)));

  const timeoutSeconds = options.testTimeoutSeconds;
  if (options.setupCommand !== null) {
    const line = stoppingAtFailure(relocate(options.setupCommand));
    const setup = await host.runCommand({ line, cwd: root, timeoutSeconds, env });
    if (setup.exitCode !== 0) return failure('the setup command failed in the copy', setup, root);
  }
  const runs: CommandResult[] = [];
  const recording: Host = {
    ...host,
    runCommand: async (command) => {
      const result = await host.runCommand(command);
      runs.push(result);
      return result;
    },
  };
  const inCopy = { ...options, testCommand, testReports };
  const { tests, problems } = await collectTests(root, change[pair.tests], inCopy, recording, env);
  const [run] = runs;
  if (!run || run.timedOut || tests.length === 0)
    return failure(`the tests gave no result over the ${pair.code}'s code`, run, root);

  const readBaseCode = wasRead();
  const traces = { relocate, pythonLoaded: hook.loadedElsewhere(), readBaseCode };
  return {
    // The copy's path differs in each run, and must reach neither a name nor the report.
    tests: tests.map((test) => ({
      ...test,
      name: test.name.replaceAll(places.copy, places.checkout),
      headline: test.headline && withoutFolder(test.headline, root),
    })),
    output: run.output,
    problem: problems[0] ? withoutFolder(problems[0].message.replace(/\. .*/s, ''), root) : null,
    installsDependencies: INSTALLS_PACKAGES.test(commands) || !sharesPython,
    readBaseCode,
    leak: (pair.code === 'base' ? leakOf(copy, change, traces) : undefined) ?? null,
    leftBehind: leftBehindBy(copy, change, repository.prefix, [testCommand, ...Object.values(env)]),
  };
}

function withoutFolder(text: string, root: string): string {
  return text.replaceAll(`file://${root}`, '.').replaceAll(root, '.');
}

function failure(what: string, run: CommandResult | undefined, root: string): NoResults {
  const lines = run?.output.trimEnd().split('\n') ?? [];
  const said = lines.find((line) => /error|not found/i.test(line)) ?? lines.at(-1) ?? '';
  const how = run?.timedOut ? 'it ran out of time' : excerpt(withoutFolder(said, root));
  return { reason: how === '' ? what : `${what} (${how})` };
}
