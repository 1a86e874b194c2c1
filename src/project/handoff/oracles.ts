import type { Cited } from '../../formats/handoff/handoff.js';
import { isAccepted } from '../../formats/handoff/run-record.js';
import { bodyOf, parseSourceFile, sourcesOf } from '../code/test-sources.js';
import { Ledger } from '../results/ledger.js';
import { keyFinder, scenarioKey, testNameOf } from '../results/test-names.js';
import { type RunSlice, testKeyOf } from './handoffs.js';
import { holdsTest, locate } from './references.js';

/** Why a slice's oracle cannot have passed, short of failing. */
export function oracleFaultOf(slice: RunSlice, ledger: Ledger | null): string | undefined {
  const { feature, oracle, tests } = slice;
  if (!oracle) return undefined;
  const { project } = feature;
  const [path] = locate(project, oracle.path);
  if (path === undefined) return `its oracle ${oracle.path} does not exist`;
  const named = tests.filter((test) => test.path === oracle.path && testKeyOf(test) !== '');
  const inFile =
    ledger?.tests.filter(
      (test) => !test.group && (test.file ?? sourcesOf(project, test)[0]?.path) === path,
    ) ?? [];
  const find = keyFinder(named.map(testKeyOf));
  const own = inFile.filter(({ name }) => named.length === 0 || find(testNameOf(name)).length > 0);
  if (own.length > 0) {
    const isReported = ledger?.with('said-done').some(({ test }) => own.includes(test));
    const isSkipped = own.every((test) => test.class === 'skipped');
    return isSkipped && !isReported ? `its tests in ${path} are all skipped` : undefined;
  }
  // A title may be paraphrased or filled in, so only a run of the file shows that it is missing.
  const isSurelyMissing = (test: Cited): boolean =>
    !holdsTest(project, path, test) && (inFile.length > 0 || !test.name?.includes(' '));
  return named.length > 0 && named.every(isSurelyMissing)
    ? `${path} holds none of the tests that its acceptance rows name`
    : undefined;
}

/** The titles of the slice's tests that are no longer as its oracle review approved them. */
export function editedSinceApproval(slice: RunSlice): string[] {
  const { feature, oracle, approval, tests } = slice;
  const { history, snapshot } = feature.project;
  const now = oracle && snapshot.peek(oracle.path);
  if (!history || !oracle || now === undefined || !isAccepted(approval)) return [];
  const { path } = oracle;
  const recorder = history.log(['--max-count=1'], [approval.path])[0]?.id;
  const [recorded] = recorder === undefined ? [] : history.objectsAt([recorder], [approval.path]);
  if (!recorded || history.textOf(recorded) !== snapshot.peek(approval.path)) return [];
  // The reviewed commit may be gone after a squash, or older than a test that was not committed yet.
  const commits = [
    /^[\da-f]{7,64}$/.test(approval.commit) ? approval.commit : [],
    recorder ?? [],
  ].flat();
  const approved = history
    .objectsAt(commits, [path])
    .flatMap((id) => (id && history.textOf(id)) ?? []);
  const keys = tests
    .filter((test) => test.path === path)
    .map(testKeyOf)
    .filter(Boolean);
  const bodies = new Set(parseSourceFile(now, path).tests.map(bodyOf));
  const editsSince = (text: string): string[] =>
    parseSourceFile(text, path)
      .tests.filter(({ title }) => keys.length === 0 || keys.includes(scenarioKey(title)))
      .filter((test) => !bodies.has(bodyOf(test)))
      .map(({ title }) => title);
  const [fewest = []] = approved.map(editsSince).sort((left, right) => left.length - right.length);
  return fewest;
}
