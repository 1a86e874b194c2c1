import { memoize } from '../../../collections.js';
import { type Handoff, lineIn } from '../../../formats/handoff/handoff.js';
import type { Change } from '../../change.js';
import { isChangeNoteFile } from '../../decisions/change-notes.js';
import { handoffStatementsOf, isDecisionFile } from '../../decisions/decisions.js';
import type { Feature } from '../../features/features.js';
import { formerSelf } from '../../features/renamed-features.js';
import { isDelta, type Wave, waveFolderOf, waveHeadings } from '../../features/waves.js';
import { handoffOf } from '../../handoff/handoffs.js';
import { LATER_WAVES } from '../reconcile.js';

/** A run of lines that one wave wrote. */
export interface Passage {
  readonly wave: Wave;
  readonly path: string;
  readonly line: number;
  readonly lines: readonly string[];
}

export interface Material {
  readonly earlier: readonly Passage[];
  readonly later: readonly Passage[];
}

const REQUIREMENTS_FILE = /\/discuss\/.*(?:stories|acceptance|requirements|constraints)/i;

/** What the method says to reconcile, or undefined while a side has written nothing. */
export const materialOf = memoize((feature: Feature): Material | undefined => {
  const later = LATER_WAVES.flatMap((wave) => passagesOf(feature, wave));
  const earlier = later.length === 0 ? [] : passagesOf(feature, 'discuss');
  return earlier.length === 0 ? undefined : { earlier, later };
});

export function passageHolding(
  feature: Feature,
  { path, line }: { path: string; line: number },
): Passage | undefined {
  const { earlier = [], later = [] } = materialOf(feature) ?? {};
  return [...earlier, ...later].find(
    (one) => one.path === path && one.line <= line && line < one.line + one.lines.length,
  );
}

/** Whether there is anything to read that the base did not already have. */
export function needsJudging(feature: Feature, change: Change | null): boolean {
  if (!materialOf(feature)) return false;
  const before = change && formerSelf(change, feature);
  return !before || wordingOf(before) !== wordingOf(feature);
}

function wordingOf(feature: Feature): string {
  const { earlier = [], later = [] } = materialOf(feature) ?? {};
  return [...earlier, ...later]
    .map(({ wave, lines }) => `${wave} ${lines.join(' ').replace(/\s+/g, ' ').trim()}`)
    .join('\n');
}

/** Each fact stands on a line of its own. */
function factPassagesOf(handoff: Handoff, wave: Wave): Passage[] {
  const facts = handoffStatementsOf(handoff, wave).flatMap((said) => [
    ...said.conditions.map(({ text, at }) => ({ text: `When: ${text}`, at })),
    { text: said.isExclusion ? `Out of scope: ${said.text}` : said.text, at: said.at },
  ]);
  return facts.map(({ text, at }) => ({
    wave,
    path: handoff.path,
    line: lineIn(handoff, at),
    lines: [text.replace(/\s+/g, ' ')],
  }));
}

function passagesOf(feature: Feature, wave: Wave): Passage[] {
  const handoff = handoffOf(feature);
  if (handoff) return factPassagesOf(handoff, wave);
  const documents = feature.files.filter(
    (path) => path.endsWith('.md') && (isDelta(path) || waveFolderOf(feature, path) === wave),
  );
  const isRecord = (path: string): boolean =>
    isDecisionFile(path) ||
    isChangeNoteFile(path) ||
    REQUIREMENTS_FILE.test(path.slice(feature.folder.length).replace(/^\/\d\d?[-_]/, '/'));
  const read = (paths: readonly string[]): Passage[] =>
    paths.flatMap((path) => passagesIn(feature, path)).filter((passage) => passage.wave === wave);
  const records = read(documents.filter(isRecord));
  // A wave that keeps no record of decisions has them in its other documents.
  return records.length > 0 ? records : read(documents);
}

function linesOf(source: string): string[] {
  return source.split(/\r\n|\r|\n/);
}

function passagesIn(feature: Feature, path: string): Passage[] {
  const { project } = feature;
  const lines = project.parse(path, linesOf) ?? [];
  const headings = isDelta(path) ? (project.parse(path, waveHeadings) ?? []) : [];
  const opener = waveFolderOf(feature, path) ?? (headings.length > 0 ? 'discuss' : undefined);
  const starts = [...(opener ? [{ wave: opener, line: 1 }] : []), ...headings].filter(
    (start, index, all) => start.wave !== all[index - 1]?.wave,
  );
  return starts
    .map(({ wave, line }, index) => {
      const end = starts[index + 1]?.line ?? lines.length + 1;
      return { wave, path, line, lines: lines.slice(line - 1, end - 1) };
    })
    .filter((passage) => passage.lines.some((text) => text.trim() !== ''));
}
