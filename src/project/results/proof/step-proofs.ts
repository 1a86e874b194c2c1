import { memoize, unique } from '../../../collections.js';
import { essenceOf } from '../../../formats/code/mask.js';
import { conventionalSubject } from '../../../formats/delivery/trailers.js';
import { excerpt } from '../../../wording.js';
import type { Change } from '../../change.js';
import { isProductionCode } from '../../code/test-side.js';
import { editsBy, type StepWork, stepWorkOf } from '../../commits/step-work.js';
import type { Context } from '../../view.js';
import type { ClassifiedTest } from '../classified-test.js';
import type { NoRun, TestProof, Verdict } from './evidence.js';
import { type StepTests, testsOfStep } from './step-tests.js';
import { Comparison, inconclusive } from './test-proofs.js';
import { versionsAroundEdits } from './versions.js';

interface JudgedStep extends Verdict {
  readonly work: StepWork;
  /** The tests that the verdict rests on, the step's own scenario first. */
  readonly tests: readonly TestProof[];
}

export interface Proof {
  readonly steps: readonly JudgedStep[];
  readonly tests: readonly TestProof[];
}

const KEEPS_BEHAVIOUR = new Set(['refactor', 'style', 'perf']);
const HOUSEKEEPING = new Set(['chore', 'build', 'ci', 'docs', 'test']);
const REFACTORING_NAME =
  /^\W{0,3}(?:refactor|rename|clean[ -]?up|tidy)|\brefactor(?:ing)?\W{0,3}$/i;

export const proofOf = memoize(({ change, evidence }: Context): Proof => {
  const { proof, tests } = evidence;
  if (!change || !proof) return { steps: [], tests: [] };
  if (proof.status !== 'ran') return withoutRun(change, proof);
  const comparison = new Comparison(change, tests?.tests ?? [], proof);
  const steps = stepWorkOf(change).map((work) => ({
    work,
    ...testsOfStep(change, comparison, work),
  }));
  const named = new Set(steps.flatMap(({ scenario }) => scenario));
  const claimed = new Set([...named, ...steps.flatMap(({ fresh }) => fresh)]);
  const testProof = memoize((test: ClassifiedTest) => comparison.proofOf(test));
  const changed = unique([...comparison.fresh, ...comparison.turned]);
  const near = new Set(steps.flatMap(({ nearby }) => nearby));
  const strays = changed.filter((test) => !claimed.has(test) && !near.has(test));
  const telling = (test: ClassifiedTest): boolean =>
    test.class === 'green' && testProof(test).before !== 'green';

  const unexplained =
    strays.some(telling) || comparison.hasLoadFailureBeside([...claimed, ...near]);

  const judged = steps.map((step): JudgedStep => {
    const own = unique([
      ...step.scenario,
      // One commit may deliver several steps, and enable the scenarios of them all.
      ...step.fresh.filter((test) => !named.has(test)),
      ...step.nearby.filter((test) => !claimed.has(test) && telling(test)),
      ...(steps.length === 1 ? changed.filter((test) => test.class === 'green') : []),
    ]).map(testProof);
    return { work: step.work, ...verdictOn(change, step, own, unexplained) };
  });
  return { steps: judged, tests: unique([...named, ...changed]).map(testProof) };
});

function withoutRun(change: Change, { status, reason }: NoRun): Proof {
  const steps = stepWorkOf(change).map((work) => ({ work, result: status, reason, tests: [] }));
  return { steps, tests: [] };
}

function verdictOn(
  change: Change,
  step: StepTests & { readonly work: StepWork },
  own: readonly TestProof[],
  hasUnexplainedFailure: boolean,
): Omit<JudgedStep, 'work'> {
  const ofResult = (wanted: Verdict['result']): TestProof[] =>
    own.filter(({ result }) => result === wanted);
  const exemption = exemptionOf(change, step.work, step.scenario.length + step.fresh.length > 0);
  if (exemption !== undefined) return { result: 'not-needed', reason: exemption, tests: [] };
  for (const result of ['proved', 'proved-weakly'] as const) {
    const tests = ofResult(result);
    if (tests[0]) return { result, reason: tests[0].reason, tests };
  }
  const doubted = ofResult('inconclusive');
  const doubt =
    step.unseen ?? (doubted[0] && `"${excerpt(doubted[0].name, 100)}": ${doubted[0].reason ?? ''}`);
  if (doubt !== undefined) return { ...inconclusive(doubt), tests: doubted };
  if (hasUnexplainedFailure) {
    const reason =
      "some tests fail over the base's code, and nothing tells which step they are for";
    return { ...inconclusive(reason), tests: [] };
  }
  return { result: 'never-red', reason: null, tests: own };
}

/** Why no test could be expected to fail without the step. */
function exemptionOf(change: Change, work: StepWork, hasTests: boolean): string | undefined {
  const edits = editsBy(change, work.commits).filter(
    ({ path }) => isProductionCode(path) && change.paths.has(path),
  );
  const versions = versionsAroundEdits(change, edits);
  const real = edits.filter((_, index) => {
    const { path = '', before = '', after = '' } = versions[index] ?? {};
    return essenceOf(before, path) !== essenceOf(after, path);
  });
  if (real.length === 0) return 'it changes no production code';
  const types = real.map(({ commit }) => conventionalSubject(commit.subject)?.type ?? '');
  if (
    types.every((type) => KEEPS_BEHAVIOUR.has(type)) ||
    REFACTORING_NAME.test(work.step?.name ?? '')
  )
    return 'it is a refactoring';
  const isChore = !hasTests && types.every((type) => HOUSEKEEPING.has(type));
  return isChore ? 'it is housekeeping, with no test of its own' : undefined;
}
