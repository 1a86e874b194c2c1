import { posix } from 'node:path';
import { groupBy, memoize } from '../../collections.js';
import { baseName, hasFileEnding } from '../../formats/path-names.js';
import {
  claimsOf,
  type FileClaim,
  readingsOf,
  startsAtWave,
} from '../../project/documents/claims.js';
import {
  holds,
  holdsTail,
  isTailOf,
  isUntrackable,
  tailOf,
} from '../../project/documents/named-paths.js';
import { lacksPast, pastOf } from '../../project/documents/when-written.js';
import type { Project } from '../../project/project.js';
import { deletedFiles } from '../../repo/past.js';
import type { Context, Rule, Severity } from '../rule.js';
import { placeOfClaim } from './claim-place.js';

const NUMBERED_START = /^(?:[a-z]{1,12}[-_]){0,2}\d{1,14}/i;
// The file is missing, so a line that says as much, in whatever order, tells the truth.
const OWNS_UP =
  /\b(?:neither|none|absent|missing|no such|n\/a)\b|(?:\bnot|n['’]t|\bnever) (?:yet |been )?(?:present|found|exists?|there|available|created|written|produced|run)\b/i;
const USUAL_TOP_FOLDER = /^(?:docs|src|tests?|\.\.)\//;

export const inventedFile: Rule = {
  id: 'reading/invented-file',
  summary: 'A checklist says that a file was read, but there was no such file.',
  why: 'A file that does not exist cannot have been read, so whatever rests on it was made up.',
  fix: 'Correct the path, commit the file, or mark it as not found.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { project } = context;
    const doubts = claimsOf(context)
      .filter(
        (claim) =>
          claim.entry.claim === 'read' &&
          hasFileEnding(claim.name) &&
          !OWNS_UP.test(claim.entry.remark) &&
          !isExplained(context, claim),
      )
      .map((claim) => ({
        claim,
        document: claim.document,
        text: claim.entry.text,
        paths: [...readingsOf(claim), ...formerPathsOf(project, claim.name)],
      }));
    const pasts = pastOf(context, doubts);
    for (const doubt of doubts) {
      const past = pasts.get(doubt);
      if (past && past.before.length + past.after.length > 0) continue;
      const { source, ...place } = placeOfClaim(doubt.claim);
      yield {
        ...place,
        message: `${source} says that ${doubt.claim.name} was read, but the repository had no such file. Correct the path, commit the file, or mark it as not found.`,
        atMost: lacksPast(context) ? 'notice' : certaintyOf(project, doubt.claim),
      };
    }
  },
};

function isExplained({ project, change }: Context, claim: FileClaim): boolean {
  const paths = readingsOf(claim);
  const trees = change ? [project, change.base] : [project];
  return (
    paths.length === 0 ||
    trees.some(({ snapshot }) => paths.some((path) => holds(snapshot, path))) ||
    trees.some(({ snapshot }) => holdsTail(snapshot, claim.name)) ||
    paths.some((path) => isUntrackable(project, path)) ||
    isShorthand(project, claim)
  );
}

/** Braces combine more names than were meant, and "adr-12.md" may stand for "adr-12-storage.md". */
function isShorthand({ snapshot }: Project, claim: FileClaim): boolean {
  if (!claim.entry.text.includes(baseName(claim.name))) return true;
  return readingsOf(claim).some((path) => {
    const numbered = NUMBERED_START.exec(baseName(path))?.[0];
    const start = `${posix.dirname(path)}/${numbered ?? ''}`;
    const isAlike = (sibling: string): boolean =>
      sibling.startsWith(start) && /^[-_]/.test(sibling.slice(start.length));
    return numbered !== undefined && snapshot.under(posix.dirname(path)).some(isAlike);
  });
}

const deletedByName = memoize(({ history }: Project) =>
  groupBy(history ? deletedFiles(history).keys() : [], baseName),
);

function formerPathsOf(project: Project, name: string): string[] {
  return (deletedByName(project).get(baseName(name)) ?? []).filter((path) =>
    isTailOf(tailOf(name), path),
  );
}

// A bare name, or a path that starts in no folder of ours, may be a library's or another repository's.
function certaintyOf({ snapshot }: Project, { name }: FileClaim): Severity | undefined {
  const [top = '', ...below] = name.split('/');
  const isOurs =
    below.length > 0 &&
    (snapshot.hasFolder(top) || startsAtWave(name) || USUAL_TOP_FOLDER.test(name));
  return isOurs && !name.includes(' ') ? undefined : 'notice';
}
