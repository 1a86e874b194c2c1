import type { Change } from '../change.js';
import { sourceEditsOf } from '../code/edits/source-edits.js';
import { sourcesOf } from '../code/test-sources.js';
import type { ClassifiedTest } from './classified-test.js';
import { covers, type Twins, twinsOf } from './identity.js';
import type { Results } from './runs.js';

/** Another run, set beside the head's. */
export class Comparison {
  readonly twins: Twins;
  private readonly groups: readonly ClassifiedTest[];

  /** `hasHeadTests` says that the other run is of the head's tests too, and not of the base's. */
  constructor(
    readonly other: Results,
    head: readonly ClassifiedTest[],
    private readonly change: Change,
    private readonly hasHeadTests = false,
  ) {
    this.twins = twinsOf(other.tests, head, hasHeadTests ? null : change);
    this.groups = other.tests.filter(({ group }) => group !== undefined);
  }

  /** The test's own result in the other run, or that of the file or package which stood for it. */
  resultOf(test: ClassifiedTest): ClassifiedTest | undefined {
    const twin = this.twins.oldOf(test);
    if (twin || this.groups.length === 0) return twin;
    if (!this.hasHeadTests && isBroughtBy(this.change, test)) return undefined;
    const path = test.file ?? sourcesOf(this.change.head, test)[0]?.path;
    const file = this.hasHeadTests ? path : (this.change.pathBefore(path ?? '') ?? undefined);
    const own = this.groups.find((group) => group.group !== 'unnamed' && covers(group, test, file));
    const stoppedAll = this.groups.length === this.other.tests.length;
    return (
      own ??
      this.groups.find((one) => one.group === 'unnamed' && one.class === 'green') ??
      (stoppedAll ? this.groups.find((one) => one.class === 'broken') : undefined)
    );
  }

  /** Like `resultOf`, but undefined where a temporary copy may have caused the result. */
  trustedResultOf(test: ClassifiedTest): ClassifiedTest | undefined {
    const result = this.resultOf(test);
    return result && this.other.doubted.has(result) ? undefined : result;
  }
}

/** Whether the source shows that the change adds or enables a test. */
export function isBroughtBy(change: Change, test: ClassifiedTest): boolean {
  const sources = sourcesOf(change.head, test);
  if (sources.length > 0) return sources.some((source) => sourceEditsOf(change).brings(source));
  return test.file !== undefined && change.pathBefore(test.file) === null;
}
