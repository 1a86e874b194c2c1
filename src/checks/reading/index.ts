import { readingListOf } from '../../project/reading-list.js';
import { type Check, noFeatureReason } from '../check.js';
import { noProductDocs } from './no-product-docs.js';
import { noDesign, noDevops, noDiscuss } from './skipped-waves.js';

export const readingCheck: Check = {
  name: 'reading',
  purpose: 'Checks that the earlier waves exist and were read before scenarios were written.',
  rules: [noProductDocs, noDiscuss, noDesign, noDevops],
  skipReason: noFeatureReason,
  figure: ({ features }) => {
    const items = features.flatMap(readingListOf);
    return `${items.filter((item) => item.found).length} of ${items.length} inputs found`;
  },
};
