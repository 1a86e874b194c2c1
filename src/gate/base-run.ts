import { basename, join, resolve } from 'node:path';
import type { ProofEvidence } from '../checks/tests/proof/evidence.js';
import type { Change } from '../project/change.js';
import { isProductionCode } from '../project/test-side.js';
import { type Repository, topAbove } from '../repo/repository.js';
import type { CommandResult } from '../run/command.js';
import { BaseCopy } from '../run/copy/base-copy.js';
import { copyEnvironment, relocator } from '../run/copy/environment.js';
import { leakOf } from '../run/copy/leaks.js';
import { leftBehindBy } from '../run/copy/left-behind.js';
import { realPathOf } from '../run/copy/places.js';
import { PythonHook } from '../run/copy/python-hook.js';
import { watchReads } from '../run/copy/read-witness.js';
import { setReportsAside } from '../run/copy/reports.js';
import type { Scratch } from '../run/copy/scratch.js';
import { findReportFiles } from '../run/report-files.js';
import { excerpt } from '../wording.js';
import { collectTests } from './gather-tests.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';

const INSTALLS_PACKAGES = /\b(?:npm|pnpm|yarn|bun|composer) (?:ci|i|install|add)\b/;
const INSTALLS_PYTHON =
  /\b(?:pip3?|uv|poetry|pdm|pipenv) (?:install|sync|venv)\b|-m venv\b|\bvirtualenv\b/;

/** Makes the copy in `scratch`, prepares it, and runs the test command there. */
export async function runOverBase(
  scratch: Scratch,
  repository: Repository,
  change: Change,
  options: GateOptions,
  host: Host,
): Promise<ProofEvidence> {
  const copy = new BaseCopy(repository, change, scratch.folder);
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

  copy.writeFiles();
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
    const line = relocate(options.setupCommand);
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
  const { tests } = await collectTests(root, change.head, inCopy, recording, env);
  const [run] = runs;
  if (!run || run.timedOut || tests.length === 0)
    return failure("the tests gave no result over the base's code", run, root);

  const readBaseCode = wasRead();
  const traces = { relocate, pythonLoaded: hook.loadedElsewhere(), readBaseCode };
  return {
    status: 'ran',
    // The copy's path differs in each run, and must reach neither a name nor the report.
    tests: tests.map((test) => ({
      ...test,
      name: test.name.replaceAll(places.copy, places.checkout),
      headline: test.headline && withoutFolder(test.headline, root),
    })),
    output: run.output,
    readBaseCode,
    leak: leakOf(copy, change, traces) ?? null,
    leftBehind: leftBehindBy(copy, change, repository.prefix, [testCommand, ...Object.values(env)]),
  };
}

function withoutFolder(text: string, root: string): string {
  return text.replaceAll(`file://${root}`, '.').replaceAll(root, '.');
}

function failure(what: string, run: CommandResult | undefined, root: string): ProofEvidence {
  const lines = run?.output.trimEnd().split('\n') ?? [];
  const said = lines.find((line) => /error|not found/i.test(line)) ?? lines.at(-1) ?? '';
  const how = run?.timedOut ? 'it ran out of time' : excerpt(withoutFolder(said, root));
  return { status: 'inconclusive', reason: how === '' ? what : `${what} (${how})` };
}
