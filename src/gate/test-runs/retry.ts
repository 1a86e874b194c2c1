import {
  type ClassifiedTest,
  hasFailed,
  type TestEvidence,
} from '../../project/results/classified-test.js';
import { twinsOf } from '../../project/results/identity.js';
import type { Runs } from '../../project/results/runs.js';

/** The first run's results, in which each failure that the second run did not repeat is a flaky pass. */
export function afterRetry(
  first: TestEvidence,
  second: TestEvidence,
): Pick<Runs, 'head' | 'recovered'> {
  const twins = twinsOf(first.tests, second.tests, null);
  const recovered = new Map<ClassifiedTest, ClassifiedTest>();
  const passAfter = (failure: ClassifiedTest, result: ClassifiedTest): ClassifiedTest => {
    const pass: ClassifiedTest = { ...result, flaky: true };
    recovered.set(pass, failure);
    return pass;
  };
  const hidden = twins.unpairedNew;
  const tests = first.tests.flatMap((test) => {
    const again = twins.newOf(test);
    if (!hasFailed(test)) return test.class === 'skipped' && again ? again : test;
    if (again) return again.class === 'green' ? passAfter(test, again) : test;
    // A file that loads this time is listed by its tests instead.
    const loadsNow = test.group && second.problems.length === 0 && !hidden.some(hasFailed);
    const listed = loadsNow ? hidden.shift() : undefined;
    return listed ? passAfter(test, listed) : test;
  });
  if (recovered.size === 0) return { head: first };
  // What a passing failure had kept from running counts as it ended now.
  return { head: { ...first, tests: [...tests, ...hidden] }, recovered };
}
