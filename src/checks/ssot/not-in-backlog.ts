import { backlogOf } from '../../project/documents/overview-files.js';
import type { Feature } from '../../project/features/features.js';
import { isFinalized } from '../../project/features/finalized.js';
import { isBugFix } from '../../project/features/lean-features.js';
import { wavesOf, waveStartsOf } from '../../project/features/waves.js';
import { isDelivered } from '../../project/work/work.js';
import type { Rule } from '../rule.js';

const FILLER = /^(?:epic|story|feat|feature|the|a|and|of|for|to|v\d+)$/;

export const notInBacklog: Rule = {
  id: 'ssot/not-in-backlog',
  summary: 'A feature is under way, but BACKLOG.md does not list it.',
  why: 'The backlog holds all planned work. What it leaves out is neither ranked nor seen.',
  fix: "Add a line with the feature's id to the backlog.",
  levels: { recommended: 'warning', strict: 'error' },
  *run({ project, features }) {
    const path = backlogOf(project);
    const index =
      path === undefined || features.length === 0 ? undefined : project.parse(path, linesByWord);
    if (!index) return;
    for (const feature of features) {
      if (isListed(feature, index) || isFinalized(feature) || isDelivered(feature)) continue;
      const [start] = waveStartsOf(feature).values();
      yield {
        subject: '',
        feature: feature.id,
        path,
        line: 1,
        related: [
          {
            path: start?.path ?? feature.files[0] ?? feature.folder,
            line: start?.line ?? 1,
            text: `the feature ${feature.id}`,
          },
        ],
        message: `The feature ${feature.id} is not in the backlog. The backlog is the source of truth for planned work: add a line with the feature's id.`,
        // A fix is seldom planned, and a folder with no wave may hold only notes.
        atMost: isBugFix(feature) || wavesOf(feature).length === 0 ? 'notice' : undefined,
      };
    }
  },
};

function wordsOf(text: string): string[] {
  const words =
    text
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  return words.map((word) => word.replace(/(?<=\w{3})s$/, ''));
}

function linesByWord(text: string): ReadonlyMap<string, ReadonlySet<number>> {
  const index = new Map<string, Set<number>>();
  text.split('\n').forEach((line, at) => {
    for (const word of wordsOf(line))
      index.set(word, (index.get(word) ?? new Set<number>()).add(at));
  });
  return index;
}

/** A line lists a feature when it holds all the words of its id, so "Alerts for frost" lists frost-alerts. */
function isListed(feature: Feature, index: ReturnType<typeof linesByWord>): boolean {
  const [rarest, ...others] = wordsOf(feature.id)
    .filter((word) => !FILLER.test(word))
    .map((word) => index.get(word) ?? new Set<number>())
    .sort((left, right) => left.size - right.size);
  return !rarest || [...rarest].some((line) => others.every((lines) => lines.has(line)));
}
