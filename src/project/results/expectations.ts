import { memoize } from '../../collections.js';
import { isGreen } from '../../formats/delivery/cycles.js';
import { conventionalSubject } from '../../formats/delivery/trailers.js';
import type { Change } from '../change.js';
import { isProductionCode } from '../code/test-side.js';
import { editsBy, stepWorkOf } from '../commits/step-work.js';
import { closingEventOf, deliveriesOf, eventsByStep } from '../delivery/delivery.js';
import { isNewEvent } from '../delivery/log-history.js';
import { endingsIn, isBuiltInSlices } from '../features/endings.js';
import { type Feature, featuresOf } from '../features/features.js';
import { isFinalized } from '../features/finalized.js';
import { isInProgress } from '../features/progress.js';
import type { View } from '../view.js';
import type { ClassifiedTest } from './classified-test.js';
import { isScenarioDocument, mentions, type Owners, type PlannedStep } from './owners.js';

/** The word of a log, a commit or an evolution document that a test should pass by now. */
export interface DoneClaim {
  readonly feature: Feature;
  /** Undefined when the whole feature is said to be done. */
  readonly step?: string;
  /** The change itself says so. In an audit, everything is new. */
  readonly isNew: boolean;
  /** False when the test may be meant for later work. */
  readonly isSure: boolean;
}

const AHEAD_OF_CODE = new Set(['test', 'docs', 'wip']);

/** Says of a failing test which unfinished work awaits it, and which finished work it belies. */
export class Expectations {
  constructor(
    private readonly view: View,
    private readonly ownersOf: (test: ClassifiedTest) => Owners,
  ) {}

  ownerOf(test: ClassifiedTest): Feature | undefined {
    const { features } = this.ownersOf(test);
    return features.find((feature) => this.isUnderWay(feature)) ?? features[0];
  }

  /** The feature in progress for which the change may add this test. */
  featureAwaiting(test: ClassifiedTest): Feature | undefined {
    const owners = this.ownersOf(test);
    const open = owners.steps.find((step) => !this.claimOn(step));
    if (open) return open.delivery.feature;
    const underWay = (feature: Feature): boolean => this.isUnderWay(feature);
    if (owners.features.length > 0) return owners.features.find(underWay);
    const named = featuresOf(this.view.project).find(
      (feature) => underWay(feature) && mentions(feature, test, owners),
    );
    return named ?? this.featureWorkedOn();
  }

  /** A feature in progress that the change touches. */
  featureWorkedOn(): Feature | undefined {
    const { change, features } = this.view;
    return change ? features.find((feature) => this.isUnderWay(feature)) : undefined;
  }

  /** Whether the test certainly belongs to work that is still to do, whatever it did before. */
  isOfOpenStep(test: ClassifiedTest): boolean {
    const { steps, isNamed, features } = this.ownersOf(test);
    const isOpen = (step: PlannedStep): boolean =>
      !this.claimOn(step) && !isFinalized(step.delivery.feature);
    if (steps.length > 0) return isNamed ? steps.some(isOpen) : steps.every(isOpen);
    const isUnbegun = (feature: Feature): boolean =>
      !isFinalized(feature) &&
      deliveriesOf(feature).every((delivery) =>
        delivery.steps.every((step) => isOpen({ delivery, step })),
      );
    return features.length > 0 && features.every(isUnbegun);
  }

  claimAgainst(test: ClassifiedTest, isBrought: boolean): DoneClaim | undefined {
    const owners = this.ownersOf(test);
    const claims = owners.steps.map((step) => this.claimOn(step));
    // Several steps can work towards one scenario.
    if (claims.includes(undefined)) return undefined;
    const ofStep = claims.find((claim) => claim?.isNew) ?? claims.at(-1);
    if (ofStep?.isNew) return ofStep;
    const isStray = isBrought && owners.features.length === 0;
    return this.closingOver(owners) ?? (isStray ? this.stepBringing(owners) : undefined) ?? ofStep;
  }

  /** The claim of the steps that name this very test, if all of them are done. */
  claimOnScenario(test: ClassifiedTest): DoneClaim | undefined {
    const { steps, isNamed } = this.ownersOf(test);
    const claims = isNamed ? steps.map((step) => this.claimOn(step)) : [];
    return claims.includes(undefined) ? undefined : claims.find((claim) => claim?.isNew);
  }

  /** A feature built in slices looks delivered until the next slice has its roadmap. */
  private isUnderWay(feature: Feature): boolean {
    if (isInProgress(feature)) return true;
    const { change } = this.view;
    return (
      !closedBy(this.view).some((ending) => ending.feature === feature) &&
      feature.files.some((path) => change?.paths.has(path) && isScenarioDocument(path))
    );
  }

  private claimOn({ delivery, step }: PlannedStep): DoneClaim | undefined {
    const { change } = this.view;
    const { feature } = delivery;
    const events = eventsByStep(delivery).get(step.id) ?? [];
    const green = events.findLast((event) => isGreen(event) && event.phase !== 'GREEN_UNIT');
    const passes = [green, closingEventOf(delivery, step.id)].flatMap((event) =>
      event?.outcome === 'passed' ? event : [],
    );
    const claim = { feature, step: step.id, isSure: true };
    if (events.length === 0) {
      const isCommitted = change && codeStepsOf(change).some((work) => work.step === step);
      return isCommitted ? { ...claim, isNew: true } : undefined;
    }
    const enabling = events.findLast(({ phase }) => phase === 'RED_ACCEPTANCE');
    if (passes.length === 0 || enabling?.outcome === 'skipped') return undefined;
    return { ...claim, isNew: passes.some((event) => isNewEvent(change, feature, event)) };
  }

  private closingOver({ features }: Owners): DoneClaim | undefined {
    const isAwaited = (features.length > 0 ? features : featuresOf(this.view.project)).some(
      (feature) => this.isUnderWay(feature),
    );
    const ending = closedBy(this.view).find(
      ({ feature }) => features.length === 0 || features.includes(feature),
    );
    if (!ending || isAwaited) return undefined;
    const { feature, kind } = ending;
    const isLastWord = kind === 'finalized' || !isBuiltInSlices(feature);
    return { feature, isNew: true, isSure: features.length > 0 && isLastWord };
  }

  /** A finished step whose commit brings the test. One that brings DISTILL's work along is none. */
  private stepBringing({ files }: Owners): DoneClaim | undefined {
    const { change } = this.view;
    if (!change) return undefined;
    for (const { delivery, step, commits } of codeStepsOf(change)) {
      const paths = editsBy(change, commits).map(({ path }) => path);
      if (paths.some(isScenarioDocument) || !paths.some((path) => files.includes(path))) continue;
      const claim = delivery && step && this.claimOn({ delivery, step });
      if (claim) return claim;
    }
    return undefined;
  }
}

const closedBy = memoize((view: View) =>
  view.change
    ? endingsIn(view).filter(({ kind }) => kind === 'delivered' || kind === 'finalized')
    : [],
);

/** The steps whose commits in the change build something. Some teams commit the RED phase apart. */
const codeStepsOf = memoize((change: Change) =>
  stepWorkOf(change).filter(({ commits }) =>
    editsBy(change, commits).some(
      ({ path, commit }) =>
        isProductionCode(path) &&
        !AHEAD_OF_CODE.has(conventionalSubject(commit.subject)?.type ?? ''),
    ),
  ),
);
