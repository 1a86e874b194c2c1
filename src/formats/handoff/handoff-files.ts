import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import { parseJson } from '../data/data.js';
import { textOf, valueAt } from '../data/loose-data.js';

// Where nWave 4 keeps its files.

export const HANDOFF_NAME = 'handoff.json';
export const NWAVE_SETTINGS = '.nwave/config.json';

const RENDERED = /\/(?:brief|architecture|acceptance)\.(?:md|html)$/;
const RUN_NAME =
  /\/runs\/(craft|review)(?:\.(design|oracle|slice|candidate))?(?:\.(S\d{1,4}))?\.json$/;

export interface RunName {
  /** `oracle` approves a slice's test, `slice` reviews its code, `final` the whole feature. */
  readonly kind: 'craft' | 'design' | 'oracle' | 'slice' | 'final';
  readonly slice: string | undefined;
}

export function runNameOf(path: string): RunName | undefined {
  const [, run, subject, slice] = RUN_NAME.exec(path) ?? [];
  if (run === undefined) return undefined;
  if (run === 'craft') return { kind: 'craft', slice };
  if (subject === 'design' || subject === 'oracle') return { kind: subject, slice };
  return { kind: slice ? 'slice' : 'final', slice };
}

/** A brief that is rendered from a handoff, or an unpublished draft. Neither is evidence. */
export function isHandoffOutput(path: string, exists: (path: string) => boolean): boolean {
  if (path.includes('/.nwdes-drafts/')) return true;
  return RENDERED.test(path) && exists(path.replace(RENDERED, `/${HANDOFF_NAME}`));
}

/** The setting nwdes.feature.directory, if it names a folder inside the repository. */
export function featureFolderIn(settings: string): string | undefined {
  const data = parseJson(settings);
  const written = 'value' in data ? valueAt(data.value, ['nwdes', 'feature', 'directory']) : '';
  const folder = posix.normalize(textOf(written).replaceAll('\\', '/')).replace(/\/$/, '');
  return /^(?:\/|\.{0,2}$|\.\.\/)/.test(folder) ? undefined : folder;
}

export function noStepsIn(folder: string): InputError {
  return new InputError(
    `${folder} is a feature of nWave 4, which has neither steps nor an execution log; "wavegate status" shows its slices`,
  );
}
