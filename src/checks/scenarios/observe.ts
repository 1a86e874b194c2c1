import { groupBy, memoize } from '../../collections.js';
import type { Feature } from '../../project/features/features.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import type { Project } from '../../project/project.js';
import { acceptanceFilesOf, type AcceptanceFile } from '../../project/scenarios/acceptance.js';
import type { PlacedScenario } from '../../project/scenarios/suite.js';
import { stemOf } from '../../project/scenarios/test-owners.js';
import { excerpt } from '../../wording.js';
import type { Citation, Context, Observation, Severity } from '../rule.js';

/** One line that breaks a rule. */
export interface Offence {
  readonly path: string;
  readonly line: number;
  /** What is cited. It also tells this offence from the file's others, wherever its line moves. */
  readonly text: string;
  readonly atMost?: Severity;
}

type Group<Item> = readonly [Item, ...Item[]];

const MOST_RELATED = 50;

export function offenceAt({ path, line, name }: PlacedScenario, atMost?: Severity): Offence {
  return { path, line, text: name, atMost };
}

/** Caps a case that breaks the letter of the method, but that teams have good reasons for. */
export function unlessStrict({ config }: Project, level: Severity): Severity | undefined {
  return config.preset === 'strict' ? undefined : level;
}

export function citations(offences: readonly Offence[]): Citation[] {
  return offences
    .slice(0, MOST_RELATED)
    .map(({ path, line, text }) => ({ path, line, text: excerpt(text) }));
}

function inBase({ change }: Context, feature: Feature): Feature | undefined {
  return change ? formerSelf(change, feature) : undefined;
}

/** The offences that the change adds to a file which had some of their kind already. */
function addedToOld(
  { change }: Context,
  now: readonly Offence[],
  before: readonly Offence[],
): Set<Offence> {
  const moved = before.map((old) => ({ ...old, path: change?.pathAfter(old.path) ?? old.path }));
  const places = new Set(moved.map(placeOf));
  const identityOf = (offence: Offence): string => `${placeOf(offence)}\n${offence.text}`;
  const unmatched = groupBy(moved, identityOf);
  return new Set(
    now.filter((one) => places.has(placeOf(one)) && !unmatched.get(identityOf(one))?.pop()),
  );
}

function placeOf({ path, atMost }: Offence): string {
  return `${atMost ?? ''}:${path}`;
}

// The base's offences are asked for twice: here, and when the gate runs the rule on the base.
const remembering = memoize((offencesOf: (feature: Feature) => readonly Offence[]) =>
  memoize(offencesOf),
);

/**
 * One finding for each file. The offences that a change adds to a file with old ones get a finding
 * of their own, so that old debt neither hides them nor comes back as new.
 */
export function groupedByFile<Item extends Offence>(
  context: Context,
  features: readonly Feature[],
  find: (feature: Feature) => readonly Item[],
  describe: (offences: Group<Item>) => string,
): Observation[] {
  const offencesOf = remembering(find) as typeof find;
  return features.flatMap((feature) => {
    const offences = offencesOf(feature);
    const former = offences.length > 0 ? inBase(context, feature) : undefined;
    const added = addedToOld(context, offences, former ? offencesOf(former) : []);
    const subjectOf = (one: Offence): string =>
      `${added.has(one) ? 'added' : ''}:${one.atMost ?? ''}`;
    const groups = groupBy(offences, (one) => `${subjectOf(one)}:${one.path}`);
    return [...groups.values()].flatMap(([first, ...rest]) => {
      if (!first) return [];
      const { path, line, atMost } = first;
      const message = describe([first, ...rest]);
      return {
        subject: subjectOf(first),
        feature: feature.id,
        path,
        line,
        atMost,
        message,
        related: citations(rest),
      };
    });
  });
}

function mainFileOf(feature: Feature): AcceptanceFile | undefined {
  const files = acceptanceFilesOf(feature);
  return files.find(({ path }) => stemOf(path) === 'walking-skeleton') ?? files[0];
}

/** A finding about a whole suite. It stays on the file that it was on, when files are added. */
export function aboutSuite(
  context: Context,
  feature: Feature,
  details: Pick<Observation, 'message' | 'atMost' | 'related'>,
): Observation {
  const former = inBase(context, feature);
  const before = former && mainFileOf(former);
  const kept = before && context.change?.pathAfter(before.path);
  const file = acceptanceFilesOf(feature).find(({ path }) => path === kept) ?? mainFileOf(feature);
  return { subject: '', feature: feature.id, path: file?.path, line: file?.line, ...details };
}

/** `"first"`, or `"first" and 2 more` */
export function quoted(offences: Group<Offence>): string {
  const more = offences.length > 1 ? ` and ${offences.length - 1} more` : '';
  return `"${excerpt(offences[0].text, 80)}"${more}`;
}
