import { join } from 'node:path';
import { roleOf } from '../../project/code/file-roles.js';
import type { RunNote } from '../../project/results/classified-test.js';
import type { View } from '../../project/view.js';
import { statsOf } from '../../run/report-files.js';
import { reportPlace } from './read-results.js';

// A formatter or a code generator may run just after the tests.
const SLACK_MILLISECONDS = 60_000;

/** Changes whenever the file is written, even with the same bytes. */
export function stampOf(file: string): string {
  const stats = statsOf(file);
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '';
}

/**
 * Signs that a report which the gate did not see being written is about older code. One that an
 * earlier step wrote or downloaded is younger than the checkout, and shows none.
 */
export function ageDoubts(
  root: string,
  files: readonly string[],
  { project, change }: View,
): RunNote[] {
  const { snapshot } = project;
  const code = [...(change?.paths ?? project.files)].filter(
    (path) =>
      snapshot.has(path) &&
      /\.(?!xml$|json$|txt$)\w+$/.test(path) &&
      ['production', 'test'].includes(roleOf(path)),
  );
  const newest = code
    .map((path) => ({ path, time: statsOf(join(root, path))?.mtimeMs ?? 0 }))
    .reduce((best, one) => (one.time > best.time ? one : best), { path: '', time: 0 });
  return files.flatMap((file) => {
    const { label, path } = reportPlace(root, file);
    if (path === null || newest.path === '') return [];
    const isCommitted =
      snapshot.commit === null &&
      change?.base.snapshot.has(path) === true &&
      !change.paths.has(path);
    const isOlder = (statsOf(file)?.mtimeMs ?? 0) + SLACK_MILLISECONDS < newest.time;
    if (!isCommitted && !isOlder) return [];
    const sign = isCommitted
      ? 'is committed, and was not written again for the change to'
      : 'is older than';
    return [
      {
        path,
        message: `${label} ${sign} ${newest.path}, so it may be from an earlier run. Run the tests again.`,
      },
    ];
  });
}
