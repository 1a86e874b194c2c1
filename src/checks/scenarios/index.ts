import type { Check } from '../check.js';
import { adapterMissing, adapterUncovered, noAdapterScenario, noAdapterTable } from './adapters.js';
import { noDrivingAdapter, noDrivingPort } from './driving.js';
import { fewErrorCases, noErrorCase } from './error-share.js';
import { technicalLanguage } from './language.js';
import { layout, notGherkin, staleCopy } from './layout.js';
import { enabledTooEarly, leftSkipped } from './one-at-a-time.js';
import { figure, sections, skipReason } from './overview.js';
import { noKpiScenario } from './product-contracts.js';
import { promotedSkeletonChanged } from './promoted-skeleton.js';
import { extraSkeleton, noSkeleton, skeletonEnvironments, skeletonSkipped } from './skeleton.js';
import { capsysInThenStep, importNeedsNoqa, whenUsesAdapter } from './step-definitions.js';
import { untracedStory } from './stories.js';
import { noStrategy, strategyTags } from './strategy.js';
import { invalidGherkin, unusableGherkin } from './syntax.js';
import { tightTiming } from './timing.js';
import { weakened } from './weakened.js';

export const scenariosCheck: Check = {
  name: 'scenarios',
  purpose:
    'Checks that the acceptance scenarios parse, enter through real ports, and cover the stories, adapters and failures.',
  rules: [
    invalidGherkin,
    unusableGherkin,
    notGherkin,
    noSkeleton,
    extraSkeleton,
    skeletonEnvironments,
    skeletonSkipped,
    promotedSkeletonChanged,
    noStrategy,
    strategyTags,
    noDrivingPort,
    noDrivingAdapter,
    adapterMissing,
    noAdapterTable,
    noAdapterScenario,
    adapterUncovered,
    enabledTooEarly,
    leftSkipped,
    technicalLanguage,
    noErrorCase,
    fewErrorCases,
    tightTiming,
    untracedStory,
    noKpiScenario,
    whenUsesAdapter,
    capsysInThenStep,
    importNeedsNoqa,
    layout,
    staleCopy,
    weakened,
  ],
  skipReason,
  figure,
  sections,
};
