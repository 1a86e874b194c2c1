import { posix } from 'node:path';
import { memoize } from '../../collections.js';
import { declaredTests } from '../code/declared-tests.js';
import { roleOf } from '../code/file-roles.js';
import { isInstalled, isTestSide } from '../code/test-side.js';
import type { Project } from '../project.js';
import type { CopyRun, LeftBehind } from './runs.js';

const PATH_PART = /(?<=["'`/\\])[\w.@-]{1,100}(?=["'`/\\])/g;
const REACHES_OUT =
  /localhost|127\.0\.0\.1|base_?url|playwright|selenium|docker|subprocess|child_process|exec\.Command|Command::new|ProcessBuilder/i;

/** Why a test in the copy may have met the head's code. `file` is its own, where that is known. */
export function escapeFrom(
  run: CopyRun,
  head: Project,
  file: string | undefined,
): string | undefined {
  if (run.leak !== null) return run.leak;
  if (run.readBaseCode) return undefined;
  return filesBehind(head, file).some((path) => REACHES_OUT.test(head.snapshot.peek(path) ?? ''))
    ? "it may test a server or program outside the copy: nothing read the base's code"
    : undefined;
}

/** Why a test may have failed for want of something that the copy went without. */
export function lackIn(
  run: CopyRun,
  head: Project,
  headline: string,
  file: string | undefined,
): string | undefined {
  const lacking = run.leftBehind.find((entry) => mayNeed(head, entry, headline, file));
  return (
    lacking &&
    `the copy lacks ${lacking.path}, which git does not track; make it with a setup command`
  );
}

function mayNeed(
  head: Project,
  { path, inCommand }: LeftBehind,
  headline: string,
  file: string | undefined,
): boolean {
  const { base: name, dir, ext } = posix.parse(path);
  const manifest = head.snapshot.peek(posix.join(dir, 'package.json')) ?? '';
  const packageName = /"name": ?"([^"]+)"/.exec(manifest)?.[1];
  const users = [...filesBehind(head, file), ...(ext === '' ? [] : codeIn(head).production)];
  return (
    inCommand ||
    pathPartsIn(headline).has(name) ||
    (packageName !== undefined && pathPartsIn(headline).has(posix.basename(packageName))) ||
    users.some(
      (user) =>
        head.snapshot.peek(user)?.includes(name) && head.parse(user, pathPartsIn)?.has(name),
    )
  );
}

/** The files that decide what a test does: its own, and all that support the tests. */
function filesBehind(head: Project, file: string | undefined): readonly string[] {
  const { tests, support } = codeIn(head);
  return file === undefined || file.endsWith('.feature') ? tests : [file, ...support];
}

function pathPartsIn(text: string): Set<string> {
  return new Set(text.match(PATH_PART));
}

const codeIn = memoize((project: Project) => {
  const { snapshot } = project;
  const code = snapshot.paths.filter((path) => !isInstalled(path) && isCodeFile(path));
  snapshot.preload(code);
  const tests = code.filter((path) => roleOf(path) === 'test' && snapshot.peek(path) !== undefined);
  return {
    tests,
    support: tests.filter((path) => project.parse(path, declaredTests)?.length === 0),
    production: code.filter((path) => !isTestSide(path)),
  };
});

function isCodeFile(path: string): boolean {
  return roleOf(`file${posix.extname(path)}`) === 'production';
}
