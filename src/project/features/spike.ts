import type { Feature } from './features.js';
import { isDelta, type Place, waveAt, waveFolderOf, wavesOf } from './waves.js';

export interface SpikeVerdict extends Place {
  readonly verdict: string;
}

const VERDICT = /\b(?:PROMOTE|DISCARD|PIVOT)(?=(?:E?D)?\b)/g;
const LABELLED = /(?:verdict|decision|outcome)\W{1,8}(promote|discard|pivot)/i;
const NOT_FINAL = /recommend|\b(?:if|not|would|options?)\b/i;

/** What the spike's gate decided. Undefined when no spike ran, or none is recorded. */
export function spikeVerdictOf(feature: Feature): SpikeVerdict | undefined {
  if (!wavesOf(feature).includes('spike')) return undefined;
  const isDecisions = (path: string): number => Number(path.endsWith('/wave-decisions.md'));
  const verdicts = feature.files
    .filter(
      (path) => isDelta(path) || (waveFolderOf(feature, path) === 'spike' && path.endsWith('.md')),
    )
    .sort((left, right) => isDecisions(right) - isDecisions(left))
    .flatMap((path) =>
      (feature.project.parse(path, verdictsIn) ?? []).map((found) => ({ ...found, path })),
    )
    .filter((found) => waveAt(feature, found) === 'spike');
  const chosen = verdicts.find(({ isFinal }) => isFinal) ?? verdicts[0];
  return chosen && { verdict: chosen.verdict, path: chosen.path, line: chosen.line };
}

function verdictsIn(text: string): { verdict: string; line: number; isFinal: boolean }[] {
  return text.split('\n').flatMap((line, index) => {
    const named = new Set(line.match(VERDICT));
    const verdict = named.size === 1 ? [...named][0] : LABELLED.exec(line)?.[1]?.toUpperCase();
    // A line that offers all three is the question, not its answer.
    if (verdict === undefined || named.size === 3) return [];
    const before = line.slice(0, line.toUpperCase().indexOf(verdict));
    return [{ verdict, line: index + 1, isFinal: !NOT_FINAL.test(before) }];
  });
}
