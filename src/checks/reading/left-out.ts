import { posix } from 'node:path';
import { baseName } from '../../formats/path-names.js';
import { isTailOf, tailOf } from '../../project/documents/named-paths.js';
import { readingListOf } from '../../project/documents/reading-list.js';
import {
  committedDistillChecklists,
  distillChecklistsOf,
  type Recorded,
} from '../../project/documents/recorded.js';
import { lacksPast, pastOf } from '../../project/documents/when-written.js';
import { comparableName, type Feature, featureNamed } from '../../project/features/features.js';
import { hasReachedDistill } from '../../project/features/progress.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import { isDelta } from '../../project/features/waves.js';
import { shortList } from '../../wording.js';
import type { Context, Rule } from '../rule.js';

const FEW_JOURNEYS = 3;
const MOST_NAMED = 8;

export const leftOut: Rule = {
  id: 'reading/left-out',
  summary: "DISTILL's checklist leaves out an input that exists.",
  why: 'Scenarios written without an earlier document miss what it decided.',
  fix: 'Read the file and add it to the checklist.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const doubts = context.features.filter(hasReachedDistill).flatMap((feature) => {
      const checklists = distillChecklistsOf(context, feature);
      const [first] = checklists;
      if (!first || !isEdited(context, checklists)) return [];
      const paths = unlisted(feature, checklists).filter(isNewlyLeftOut(context, feature));
      if (paths.length === 0) return [];
      const text = first.entries[0]?.text ?? '';
      return [{ feature, document: first.path, line: first.line, text, paths }];
    });
    const pasts = pastOf(
      context,
      doubts.filter(({ text }) => text !== ''),
    );
    for (const doubt of doubts) {
      const { feature, document, line } = doubt;
      const paths = pasts.get(doubt)?.after ?? doubt.paths;
      if (paths.length === 0) continue;
      const source =
        document === null ? "The checklist in the pull request's description" : 'The checklist';
      yield {
        subject: '',
        feature: feature.id,
        path: document ?? paths[0],
        line: document === null ? 1 : line,
        message: `${source} leaves out ${shortList(paths, MOST_NAMED)}. Read each before writing scenarios, and add a "+ path" line for it.`,
        related: paths
          .slice(0, MOST_NAMED)
          .map((path) => ({ path, line: 1, text: 'not on the checklist' })),
        atMost: lacksPast(context) ? 'warning' : undefined,
        // What the feature itself decided matters most; the product's documents are background.
        byDefault: paths.some((path) => feature.files.includes(path)) ? undefined : 'notice',
      };
    }
  },
};

function isEdited({ change }: Context, checklists: readonly Recorded[]): boolean {
  return checklists.some(({ path }) => path === null || (change?.paths.has(path) ?? true));
}

function unlisted(feature: Feature, checklists: readonly Recorded[]): string[] {
  const names = [...new Set(checklists.flatMap(({ mentions }) => mentions.map(tailOf)))];
  return readingListOf(feature)
    .filter(
      ({ found, path }) =>
        found && !(isDelta(path) && checklists.some((list) => list.path === path)),
    )
    .map(({ path }) => path)
    .filter((path) => !isOthersJourney(feature, path) && !names.some((name) => covers(name, path)));
}

/** A name covers a file that it ends, that lies directly in it, or that its wildcard matches. */
function covers(name: string, path: string): boolean {
  const folder = posix.dirname(path);
  if (isTailOf(name, path) || isTailOf(name, folder)) return true;
  const steps = name.split('/');
  const own = path.split('/').slice(-steps.length);
  return (
    /[*…<{]|\.\.\./.test(name) && steps.every((step, index) => stepMatches(step, own[index] ?? ''))
  );
}

function stepMatches(pattern: string, step: string): boolean {
  if (/^[<{…]|^\.\.\./.test(pattern)) return true;
  const parts = pattern.split('*');
  return parts.length === 1
    ? pattern === step
    : step.startsWith(parts[0] ?? '') && step.endsWith(parts.at(-1) ?? '');
}

// A checklist that the base already had answers only for the lines that the change takes off it.
function isNewlyLeftOut({ change }: Context, feature: Feature): (path: string) => boolean {
  const former = change && formerSelf(change, feature);
  const checklists = former ? committedDistillChecklists(former) : [];
  if (!change || !former || checklists.length === 0) return () => true;
  const already = new Set(unlisted(former, checklists));
  const inputs = new Set(readingListOf(former).flatMap(({ path, found }) => (found ? [path] : [])));
  return (path) => {
    const before = change.pathBefore(path);
    return before === path && inputs.has(before) && !already.has(before);
  };
}

// A product has a journey for each of its features, and teams read the ones that bear on the work.
function isOthersJourney(feature: Feature, path: string): boolean {
  const { project } = feature;
  const journeys = `${project.config.folders.product}/journeys`;
  if (project.config.preset === 'strict' || !path.startsWith(`${journeys}/`)) return false;
  const name = comparableName(baseName(path)).replace(/\.ya?ml$/, '');
  if (name.includes(comparableName(feature.id))) return false;
  const hasMany = project.snapshot.under(journeys).length > FEW_JOURNEYS;
  return hasMany || featureNamed(project, name) !== undefined;
}
