import { groupBy } from '../../collections.js';
import { titleKey } from '../../formats/code/titles.js';
import type { Cited } from '../../formats/handoff/handoff.js';
import { deletedFiles } from '../../repo/past.js';
import { Change } from '../change.js';
import { editsBy } from '../commits/step-work.js';
import type { Feature } from '../features/features.js';
import { formerSelf } from '../features/renamed-features.js';
import { Project } from '../project.js';
import type { View } from '../view.js';
import { isOpen, unitsNaming } from '../work/listings.js';
import { isDelivered } from '../work/work.js';
import { handoffOf, slicesOf, testKeyOf } from './handoffs.js';

/** Something that a handoff cites, and that is not there. */
export interface Missing extends Cited {
  readonly role: 'code' | 'test';
  /** `name`: the file is there, without the symbol or the test. */
  readonly lacks: 'file' | 'name';
}

const DEPENDENCY = /(?:^|\/)(?:node_modules|vendor|\.venv|site-packages)\//;
const IDENTIFIER = /[\p{L}_][\p{L}\d_]{2,}/gu;

/** What the change newly cites. In an audit, all that an unfinished feature cites. */
export function missingReferencesOf({ change }: View, feature: Feature): Missing[] {
  if (!change && isDelivered(feature)) return [];
  const before = change && formerSelf(change, feature);
  const keyOf = ({ path, name }: Cited): string => `${path} ${name ?? ''}`;
  const known = new Set(before ? citationsOf(before).map(keyOf) : []);
  const fresh = citationsOf(feature).filter((cited) => !known.has(keyOf(cited)));
  const trees = [feature.project, change?.base ?? []].flat();
  return [...groupBy(fresh, keyOf).values()].flatMap(([cited]): Missing | [] => {
    if (!cited || DEPENDENCY.test(cited.path)) return [];
    const files = trees.flatMap((tree) => locate(tree, cited.path).map((path) => ({ tree, path })));
    if (files.length === 0)
      return existedOnce(feature.project, change, cited.path) ||
        isPlannedElsewhere(feature, cited.path)
        ? []
        : { ...cited, lacks: 'file' };
    const holds = cited.role === 'test' ? holdsTest : holdsSymbol;
    return files.some(({ tree, path }) => holds(tree, path, cited))
      ? []
      : { ...cited, lacks: 'name' };
  });
}

function citationsOf(feature: Feature): (Cited & Pick<Missing, 'role'>)[] {
  const slices = slicesOf(feature);
  const targets = slices.flatMap((slice) => slice.targets);
  // A later slice may build on what an earlier one is still to create.
  const planned = new Set([
    ...targets.filter(({ isNew }) => isNew).map(({ path }) => path),
    ...slices.flatMap(({ oracle }) => oracle?.path ?? []),
    ...slices.flatMap(({ supports }) => supports),
  ]);
  const code = [...(handoffOf(feature)?.reused ?? []), ...targets];
  return [
    ...code
      .filter(({ path }) => !planned.has(path))
      .map((cited) => ({ ...cited, role: 'code' as const })),
    ...slices.flatMap(({ tests }) => tests.map((cited) => ({ ...cited, role: 'test' as const }))),
  ];
}

/** The path itself, as a file or a folder, or else the files that it names from a package's root. */
export function locate({ snapshot }: Project, path: string): string[] {
  const bare = path.replace(/\/$/, '');
  const isInLink = bare
    .split('/')
    .some((_, depth, steps) => snapshot.has(steps.slice(0, depth + 1).join('/')));
  if (isInLink || snapshot.hasFolder(bare)) return [bare];
  return snapshot.paths.filter((each) => each.endsWith(`/${bare}`));
}

/** Features are sometimes designed in a batch, each on what the one before is to create. */
function isPlannedElsewhere(feature: Feature, path: string): boolean {
  return unitsNaming(feature.project, path)
    .filter((unit) => unit.feature !== feature && isOpen(unit))
    .flatMap((unit) => slicesOf(unit.feature))
    .some(({ targets }) => targets.some((target) => target.isNew && target.path === path));
}

function existedOnce({ history }: Project, change: Change | null, path: string): boolean {
  if (!change) return history !== null && (history.shallow || deletedFiles(history).has(path));
  return editsBy(change, change.commits).some((edit) => edit.path === path);
}

export function holdsTest({ snapshot }: Project, path: string, cited: Cited): boolean {
  const text = snapshot.peek(path);
  return text === undefined || titleKey(text).includes(testKeyOf(cited));
}

function holdsSymbol({ snapshot }: Project, path: string, { name = '' }: Cited): boolean {
  const text = snapshot.peek(path);
  const words = name.match(IDENTIFIER) ?? [];
  // A symbol that is described rather than spelled cannot be looked for.
  if (text === undefined || words.length === 0 || name.includes(' ')) return true;
  return words.some((word) => text.includes(word) || path.includes(word));
}
