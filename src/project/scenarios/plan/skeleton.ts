import { plainText } from '../../../formats/markdown/markdown.js';
import type { Feature } from '../../features/features.js';
import { isDelta, waveFolderOf } from '../../features/waves.js';

const SKELETON = '(?:@?walking[ _-]skeletons?|skeletons?|WS)';
const ANY_WORDS = String.raw`(?:[^\s.;|]{1,30} )`;
const DOES_WITHOUT = new RegExp(
  [
    String.raw`\b(?:no|not an?|without an?|needs? no|skip(?:s|ped)? the) (?:(?:new|separate|additional|second|dedicated|further) )?${SKELETON}\b`,
    String.raw`\b(?:inherit|re-?us|extend|shar|rel(?:y|ie))(?:s|es?|ed|ing)? ${ANY_WORDS}{0,6}${SKELETON}\b`,
    String.raw`\b(?:existing|earlier|previous|prior|inherited) ${SKELETON}\b`,
    String.raw`\b${SKELETON}(?: (?:scope|strategy|needed|required|count))?[ :=|?(—–-]{1,6}(?:is |was )?(?:none|no\b|n/a|0\b|skipped|not (?:needed|required|applicable)|inherited|re-?used|already exists)`,
  ].join('|'),
  'i',
);
const MENTION = /skeleton|\bWS\b/i;

/** Whether the documents record that the feature adds no skeleton, or builds on an earlier one. */
export function recordsNoSkeleton(feature: Feature): boolean {
  const { snapshot } = feature.project;
  const isPlan = (path: string): boolean =>
    path.endsWith('.md') &&
    (isDelta(path) || path.endsWith('decisions.md') || waveFolderOf(feature, path) === 'distill');
  return feature.files.filter(isPlan).some((path) =>
    (snapshot.peek(path) ?? '')
      .split('\n\n')
      .filter((paragraph) => MENTION.test(paragraph))
      .some((paragraph) => DOES_WITHOUT.test(plainText(paragraph))),
  );
}
