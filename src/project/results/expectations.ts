import { memoize } from '../../collections.js';
import { editsBy } from '../commits/step-work.js';
import { endingsIn, isBuiltInSlices } from '../features/endings.js';
import { type Feature, featuresOf } from '../features/features.js';
import { isFinalized } from '../features/finalized.js';
import type { View } from '../view.js';
import { codeStepsOf, unitOfStep } from '../work/roadmap-layout.js';
import type { PassClaim, Unit } from '../work/unit.js';
import { isInProgress, unitsOf } from '../work/work.js';
import type { ClassifiedTest } from './classified-test.js';
import { isScenarioDocument, mentions, type Owners } from './owners.js';

/** The word of a log, a commit or an evolution document that a test should pass by now. */
export interface DoneClaim extends PassClaim {
  readonly feature: Feature;
  /** Undefined when the whole feature is said to be done. */
  readonly unit?: Unit;
}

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
    const open = owners.units.find((unit) => !this.claimOn(unit));
    if (open) return open.feature;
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
    const { units, isNamed, features } = this.ownersOf(test);
    const isOpen = (unit: Unit): boolean => !this.claimOn(unit) && !isFinalized(unit.feature);
    if (units.length > 0) return isNamed ? units.some(isOpen) : units.every(isOpen);
    const isUnbegun = (feature: Feature): boolean =>
      !isFinalized(feature) && unitsOf(feature).every(isOpen);
    return features.length > 0 && features.every(isUnbegun);
  }

  claimAgainst(test: ClassifiedTest, isBrought: boolean): DoneClaim | undefined {
    const owners = this.ownersOf(test);
    const claims = owners.units.map((unit) => this.claimOn(unit));
    // Several steps can work towards one scenario.
    if (claims.includes(undefined)) return undefined;
    const ofStep = claims.find((claim) => claim?.isNew) ?? claims.at(-1);
    if (ofStep?.isNew) return ofStep;
    const isStray = isBrought && owners.features.length === 0;
    return this.closingOver(owners) ?? (isStray ? this.stepBringing(owners) : undefined) ?? ofStep;
  }

  /** The claim of the steps that name this very test, if all of them are done. */
  claimOnScenario(test: ClassifiedTest): DoneClaim | undefined {
    const { units, isNamed } = this.ownersOf(test);
    const claims = isNamed ? units.map((unit) => this.claimOn(unit)) : [];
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

  private claimOn(unit: Unit): DoneClaim | undefined {
    const claim = unit.claimIn(this.view.change);
    return claim && { ...claim, feature: unit.feature, unit };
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
      const unit = delivery && step && unitOfStep(delivery, step);
      const claim = unit && this.claimOn(unit);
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
