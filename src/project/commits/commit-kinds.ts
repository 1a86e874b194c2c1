import type { Commit } from '../../repo/history.js';

const BOT = /\[bot\]|^(?:dependabot|renovate|github-actions|semantic-release|release-please)\b/i;
const PULL_REQUEST_NUMBER = /\([#!]\d{1,9}\) {0,9}$|^Merged PR \d/;
const SAYS_SO = /^Squashed commit of the following:|^See merge request /m;
const LISTS_COMMITS = /^\* \S/m;

export function isMerge({ parents }: Commit): boolean {
  return parents.length > 1;
}

export function isBot({ author }: Commit): boolean {
  return BOT.test(author);
}

/**
 * Whether a commit is a squashed pull request. A "(#12)" may also be a work item's number, so
 * alone it counts only once the commit has landed.
 */
export function isSquash(commit: Commit, hasLanded: boolean): boolean {
  const { subject, message, committer } = commit;
  if (SAYS_SO.test(message)) return true;
  const isByGitHub = committer.endsWith('<noreply@github.com>');
  if (!PULL_REQUEST_NUMBER.test(subject)) return isByGitHub && hasLanded && !isMerge(commit);
  return hasLanded || isByGitHub || LISTS_COMMITS.test(message);
}
