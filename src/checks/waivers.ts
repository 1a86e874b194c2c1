import { memoize } from '../collections.js';
import { pathMatcher } from '../formats/globs.js';
import type { ConfigWaiver } from '../formats/settings/config-schema.js';
import { parseWaivers } from '../formats/settings/waivers.js';
import type { Project } from '../project/project.js';
import { checkOf, type Observation } from './rule.js';

const matcherOf = memoize(({ path }: ConfigWaiver) =>
  pathMatcher(path === undefined ? [] : [path]),
);

/** The reason of the waiver that covers an observation, if one does. */
export function waiverFor(project: Project, rule: string, seen: Observation): string | undefined {
  const names = [rule, checkOf(rule)];
  const configured = project.config.ignore.find(
    (waiver) => names.includes(waiver.rule) && covers(waiver, seen),
  );
  if (configured) return configured.reason;
  // A finding that cites two places can be waived at either.
  for (const { path, line } of [seen, ...(seen.related ?? [])]) {
    if (typeof path !== 'string' || project.snapshot.peek(path) === undefined) continue;
    const inline = project.parse(path, parseWaivers)?.find(
      (waiver) =>
        names.includes(waiver.rule) &&
        waiver.reason !== '' &&
        // A finding about a whole file has no line, so a comment anywhere in it counts.
        (typeof line !== 'number' || waiver.line === line || waiver.nextLine === line),
    );
    if (inline) return inline.reason;
  }
  return undefined;
}

function covers(waiver: ConfigWaiver, { path, feature, commit }: Observation): boolean {
  return (
    (waiver.path === undefined || (typeof path === 'string' && matcherOf(waiver)(path))) &&
    (waiver.feature === undefined || waiver.feature === feature) &&
    (waiver.commit === undefined || commit?.startsWith(waiver.commit) === true)
  );
}
