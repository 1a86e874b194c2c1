import { productReadingOf } from '../../project/documents/reading-list.js';
import { featuresOf, hasHandoff } from '../../project/features/features.js';
import type { Rule } from '../rule.js';
import { inDistill } from './feature-finding.js';

const MIGRATION_GUIDE = "nWave's docs/guides/migrating-to-ssot-model/README.md";

export const noProductDocs: Rule = {
  id: 'reading/no-product-docs',
  summary: 'The repository has features but no product folder.',
  why: 'Scenarios start from the journeys, architecture brief and KPI contracts that the product folder holds.',
  fix: `Create the folder by following ${MIGRATION_GUIDE}.`,
  levels: { recommended: 'notice', strict: 'error' },
  *run({ project }) {
    const { product, features } = project.config.folders;
    if (featuresOf(project).every(hasHandoff) || project.snapshot.hasFolder(product)) return;
    yield {
      subject: product,
      path: features,
      message: `${features}/ has features but there is no ${product}/. Create it by following ${MIGRATION_GUIDE}.`,
    };
  },
};

export const missingProductDoc: Rule = {
  id: 'reading/missing-product-doc',
  summary: 'The product folder lacks the journeys, the architecture brief or the KPI contracts.',
  why: 'They give DISTILL its starting scenarios, its driving ports and the behaviour to tag with @kpi.',
  fix: 'Add the document, or mark it as not found on the checklist and go on without it.',
  levels: { recommended: 'notice', strict: 'warning' },
  *run(context) {
    const { project } = context;
    const { product } = project.config.folders;
    if (inDistill(context).length === 0 || !project.snapshot.hasFolder(product)) return;
    for (const { path } of productReadingOf(project).filter(({ found }) => !found)) {
      const message = `${path} was not found, so scenarios are written without it. Add it, or mark it as not found on the checklist.`;
      yield { subject: path, path: product, message };
    }
  },
};
