import {
  assumesEnvironments,
  checklistLine,
  DEFAULT_ENVIRONMENTS,
  ownReadingOf,
  productReadingOf,
} from '../../project/documents/reading-list.js';
import { type Feature, hasHandoff } from '../../project/features/features.js';
import { spikeVerdictOf } from '../../project/features/spike.js';
import { count } from '../../wording.js';
import { type Check, noFeatureReason, type Section } from '../check.js';
import { falseNotFound } from './false-not-found.js';
import { inventedFile } from './invented-file.js';
import { leftOut } from './left-out.js';
import { missingReference } from './missing-reference.js';
import { noChecklist } from './no-checklist.js';
import { noReconciliation } from './no-reconciliation.js';
import { noSpikeVerdict } from './no-spike-verdict.js';
import { missingProductDoc, noProductDocs } from './product-docs.js';
import { noDesign, noDevops, noDiscuss } from './skipped-waves.js';
import { unparsableInput } from './unparsable-input.js';
import { upstreamIssue } from './upstream-issue.js';

export const readingCheck: Check = {
  name: 'reading',
  purpose: 'Checks that the earlier waves exist and were read before scenarios were written.',
  rules: [
    falseNotFound,
    inventedFile,
    leftOut,
    noChecklist,
    noProductDocs,
    missingProductDoc,
    unparsableInput,
    noDiscuss,
    noDesign,
    noDevops,
    noSpikeVerdict,
    noReconciliation,
    upstreamIssue,
    missingReference,
  ],
  skipReason: noFeatureReason,
  figure: ({ project, features: all }) => {
    const features = all.filter((feature) => !hasHandoff(feature));
    const items = [...productReadingOf(project), ...features.flatMap(ownReadingOf)];
    const inputs = `${items.filter(({ found }) => found).length} of ${items.length} inputs found`;
    const handoffs = `${count(all.length - features.length, 'handoff')} read`;
    return [features.length > 0 ? inputs : [], all.length > features.length ? handoffs : []]
      .flat()
      .join(', ');
  },
  sections: ({ project, features: all }) => {
    const features = all.filter((feature) => !hasHandoff(feature));
    if (features.length === 0) return [];
    // The product's inputs are the same for every feature, so they are shown once.
    const product = {
      title: 'Reading checklist: product',
      lines: productReadingOf(project).map(checklistLine),
    };
    return [product, ...features.map(checklistSection)];
  },
};

function checklistSection(feature: Feature): Section {
  const spike = spikeVerdictOf(feature);
  return {
    title: `Reading checklist: ${feature.id}`,
    lines: [
      ...ownReadingOf(feature).map(checklistLine),
      ...(spike ? [`Spike verdict: ${spike.verdict} (${spike.path}:${spike.line})`] : []),
      ...(assumesEnvironments(feature)
        ? [`Default environments: ${DEFAULT_ENVIRONMENTS.join(', ')}`]
        : []),
    ],
  };
}
