import { posix } from 'node:path';
import { parsePage, type PathMention, pathsIn } from '../../formats/documents/references.js';
import { hasFileEnding } from '../../formats/path-names.js';
import { roleOf } from '../../project/code/file-roles.js';
import {
  type Document,
  documentsOf,
  headingAt,
  passageAt,
} from '../../project/documents/living-documents.js';
import { holds, holdsTail, isUntrackable, pathFrom } from '../../project/documents/named-paths.js';
import { removerOf, whereItWent } from '../../project/documents/whereabouts.js';
import { featureIdAt } from '../../project/features/features.js';
import type { Project } from '../../project/project.js';
import type { Context, Observation, Rule } from '../rule.js';

/** Within this many characters, words are taken to be about the path. */
const NEAR = 80;
const SAYS_IT_IS_NOT_THERE =
  /\b(?:not (?:yet|exist|present|found|implemented|created|built)|n['’]t exist|no longer|no such|absent|future|planned|deferred|removed|deleted|retired|dropped|renamed|moved|replaced|superseded|formerly|previously)\b/i;
const MAY_BE_PAST_OR_PLAN =
  /\b(?:new|will|would|creat(?:e[sd]?|ion)|generate[sd]|writes|delet(?:es?|ion)|remov(?:es?|al)|retires?|replaces?|renames?|moves?|was|were|had|used to|old|legacy|former|original(?:ly)?|obsolete|deprecated|historical|gone|missing|never|instead of|proposed|optional|private|internal only|exclude[sd]|ignored|example|e\.g|if)\b|→|->|~~|\b(?:no|not) `/i;
const HISTORY_HEADING =
  /\b(?:change ?log|history|migrat|future|planned|roadmap|removed|deprecat|supersed|retired|legacy|example|before)/i;

export const vanishedPath: Rule = {
  id: 'ssot/vanished-path',
  summary:
    'A README, CLAUDE.md or architecture document names a path that is not in the repository.',
  why: 'An agent that trusts the document looks for the file, or writes it anew beside the one that replaced it.',
  fix: 'Name the file as it is now, or say that it was removed.',
  levels: { recommended: 'warning', strict: 'error' },
  run: (context) =>
    documentsOf(context.project).flatMap((document) =>
      mentionsToJudge(context, document).flatMap(
        (mention) => judge(context, document, mention) ?? [],
      ),
    ),
};

/** An architecture document names thousands of paths, so a change answers only for those that it writes or removes. */
function mentionsToJudge({ project, change }: Context, document: Document): readonly PathMention[] {
  if (!change || document.isGuide) return pathsIn(document.page);
  const removesFiles = change.files.some(
    ({ before, after }) => before !== null && before !== after,
  );
  if (!removesFiles && !change.paths.has(document.path)) return [];
  const linesBefore = new Set(
    change.base.parse(change.pathBefore(document.path) ?? '', parsePage)?.prose,
  );
  const isWritten = ({ line }: PathMention): boolean =>
    !linesBefore.has(document.page.prose[line - 1] ?? '');
  const isRemoved = (mention: PathMention): boolean => {
    const path = missingPathOf(project, document, mention);
    return path !== undefined && holds(change.base.snapshot, path);
  };
  return pathsIn(document.page).filter(
    (mention) => isWritten(mention) || (removesFiles && isRemoved(mention)),
  );
}

function judge(
  context: Context,
  document: Document,
  mention: PathMention,
): Observation | undefined {
  const { project } = context;
  const { name, line } = mention;
  const path = missingPathOf(project, document, mention);
  if (path === undefined) return undefined;
  const passage = passageAt(document, line);
  const at = passage.indexOf(name);
  const beside = passage.slice(Math.max(0, at - NEAR), at + name.length + NEAR);
  if (SAYS_IT_IS_NOT_THERE.test(beside) || isUntrackable(project, path)) return undefined;
  const speaksOfToday =
    // Finalizing a feature removes its folder by design.
    featureIdAt(project, `${path}/`) === undefined &&
    !SAYS_IT_IS_NOT_THERE.test(passage) &&
    !MAY_BE_PAST_OR_PLAN.test(passage.replace(/`[^`]{1,400}`/g, '`')) &&
    !HISTORY_HEADING.test(headingAt(document, line));
  const isOurs = path.includes('/') && project.snapshot.hasFolder(path.slice(0, path.indexOf('/')));
  // Routes and type names look like paths too. The history is slow to ask, so it is spared them.
  const mayBeFile =
    document.isGuide || isOurs || (name.includes('/') && roleOf(name) === 'production');
  const remover = speaksOfToday && mayBeFile ? removerOf(context, path) : undefined;
  if (remover === undefined && !(isOurs && hasFileEnding(path))) return undefined;
  const { related, hint } = whereItWent(context, path);
  const fate = remover === undefined ? 'is not in the repository' : `was removed by ${remover}`;
  return {
    subject: name,
    path: document.path,
    line,
    related,
    message: `${path} ${fate}${hint}. The tree is the source of truth: name the file as it is now, or say that it is gone.`,
    atMost: remover === undefined ? 'notice' : undefined,
    byDefault: isReadFirst(project, document) ? undefined : 'notice',
  };
}

/** Agents start from the guides and the product's documents. Other design papers age unread. */
function isReadFirst({ config }: Project, { isGuide, path }: Document): boolean {
  return isGuide || path.startsWith(`${config.folders.product}/`);
}

function missingPathOf(
  { snapshot }: Project,
  document: Document,
  { name, folder }: PathMention,
): string | undefined {
  // A bare name is mostly a library, a type's member or a file of the user's.
  if (!name.includes('/') && !(document.isGuide && roleOf(name) === 'production')) return undefined;
  if (snapshot.has(name) || holdsTail(snapshot, name)) return undefined;
  const isRelative = name.startsWith('../') && folder === '.';
  const path = pathFrom(isRelative ? posix.dirname(document.path) : folder, name);
  return path === undefined || holds(snapshot, path) ? undefined : path;
}
