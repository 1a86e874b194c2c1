import { posix } from 'node:path';
import { sole } from '../../collections.js';
import { claimsOf, type FileClaim, startsAtWave } from '../../project/documents/claims.js';
import { holds, isTailOf, pathFrom } from '../../project/documents/named-paths.js';
import { readingListOf } from '../../project/documents/reading-list.js';
import { lacksPast, pastOf } from '../../project/documents/when-written.js';
import type { Feature } from '../../project/features/features.js';
import { presenceIn } from '../../repo/past.js';
import { shortCommit } from '../../wording.js';
import type { Context, Rule, Severity } from '../rule.js';
import { placeOfClaim } from './claim-place.js';

// "Not found" can be about a part of a shared file: its section or entry for this feature.
const ABOUT_A_PART = /^[^—–;.(]{0,20}\bfor\b/i;
const MAY_BE_ABOUT_A_PART = /\b(?:sections?|entry|entries|exists|(?:none|nothing|no \S+) for)\b/i;

export const falseNotFound: Rule = {
  id: 'reading/false-not-found',
  summary: 'A checklist marks a file as not found, but it was there when the line was written.',
  why: 'The wave went ahead on defaults, while the document that should have guided it lay unread.',
  fix: 'Read the file, revise what was assumed without it, and mark it as read.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { project, change } = context;
    const doubts = claimsOf(context).flatMap((claim) => {
      const path = claim.entry.claim === 'absent' ? meaningOf(context, claim) : undefined;
      if (path === undefined || !holds((change?.base ?? project).snapshot, path)) return [];
      return [{ claim, path, document: claim.document, text: claim.entry.text, paths: [path] }];
    });
    const isUnknowable = lacksPast(context);
    const pasts = pastOf(context, isUnknowable ? [] : doubts);
    const wasCommitted = committedAmong(
      context,
      doubts.filter((doubt) => !pasts.has(doubt)).map(({ path }) => path),
    );
    for (const doubt of doubts) {
      const { claim, path } = doubt;
      const past = pasts.get(doubt);
      if (past ? past.before.length === 0 : !wasCommitted(path)) continue;
      const { source, ...place } = placeOfClaim(claim);
      const since = past
        ? `before ${shortCommit(past.commit)} wrote the line`
        : 'before the line was written';
      const fact = isUnknowable
        ? 'it exists, and there is no history to tell since when'
        : `it was there ${since}`;
      yield {
        ...place,
        message: `${source} says that ${path} was not found, but ${fact}. Read it, and revise what was assumed without it.`,
        related: [
          { path: project.snapshot.under(path)[0] ?? path, line: 1, text: 'the file exists' },
        ],
        atMost: isUnknowable ? 'notice' : ceilingFor(claim, path),
      };
    }
  },
};

/** The one path that a "not found" is about; undefined when it may be true of something else. */
function meaningOf(
  { project }: Context,
  { name, entry, document, feature }: FileClaim,
): string | undefined {
  const path = ((): string | undefined => {
    if (name.startsWith('../'))
      return document === null ? undefined : pathFrom(posix.dirname(document), name);
    if (startsAtWave(name)) return feature && pathFrom(feature.folder, name);
    if (name.slice(0, -1).includes('/') && holds(project.snapshot, name.split('/')[0] ?? ''))
      return pathFrom('.', name);
    if (name === 'CLAUDE.md' || name === 'AGENTS.md') return name;
    const inputs = feature ? readingListOf(feature).map((item) => item.path) : [];
    return name === 'wave-decisions.md'
      ? undefined
      : sole(inputs.filter((input) => isTailOf(name, input)));
  })();
  if (path === undefined || path === `${project.config.folders.product}/journeys`) return undefined;
  return isOwn(feature, path) || !ABOUT_A_PART.test(entry.remark) ? path : undefined;
}

function isOwn(feature: Feature | undefined, path: string): boolean {
  return feature !== undefined && path.startsWith(`${feature.folder}/`);
}

function ceilingFor({ entry, name, feature }: FileClaim, path: string): Severity | undefined {
  if (!isOwn(feature, path) && MAY_BE_ABOUT_A_PART.test(entry.remark)) return 'notice';
  // Braces may sweep in one name too many.
  return entry.text.includes(name) ? undefined : 'warning';
}

// In an audit, a line that is not committed yet is judged against the last commit.
function committedAmong(context: Context, paths: readonly string[]): (path: string) => boolean {
  const { history } = context.project;
  if (context.change || !history) return () => true;
  const isIn = presenceIn(
    history,
    paths.map((path) => [history.tip, path]),
  );
  return (path) => isIn(history.tip, path);
}
