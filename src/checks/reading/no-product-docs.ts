import { featuresOf } from '../../project/features.js';
import type { Rule } from '../rule.js';

export const noProductDocs: Rule = {
  id: 'reading/no-product-docs',
  summary: 'The repository has features but no product folder.',
  why: 'Scenarios start from the journeys, architecture brief and KPI contracts that the product folder holds.',
  fix: "Create the folder by following nWave's docs/guides/migrating-to-ssot-model/README.md.",
  levels: { recommended: 'warning', strict: 'error' },
  *run({ project }) {
    const { product, features } = project.config.folders;
    if (featuresOf(project).length === 0 || project.snapshot.hasFolder(product)) return;
    yield {
      subject: product,
      message: `${features}/ has features but there is no ${product}/. Create it by following nWave's docs/guides/migrating-to-ssot-model/README.md.`,
    };
  },
};
