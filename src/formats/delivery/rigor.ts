import { isRecord, parseData } from '../data/data.js';
import { textOf, textsAt } from '../data/loose-data.js';
import { type Cycle, LEAN_CYCLE } from './cycles.js';
import { phaseName } from './execution-log.js';

export const RIGOR_FILE = '.nwave/des-config.json';

export interface Rigor {
  /** Null where the file names no phases and no lean profile: the cycle is then read from the log. */
  readonly cycle: Cycle | null;
  readonly refactorPass: boolean;
  /** Null where the agent inherits its model. */
  readonly model: string | null;
}

export const NO_RIGOR: Rigor = { cycle: null, refactorPass: true, model: null };

/** Like the method's own tools, this reads a broken file as no rigor at all. */
export function parseRigor(text: string): Rigor {
  const data = parseData(text);
  const rigor = 'value' in data && isRecord(data.value) ? data.value.rigor : undefined;
  if (!isRecord(rigor)) return NO_RIGOR;
  const phases = textsAt(rigor, ['tdd_phases']).map(phaseName);
  const model = textOf(rigor.agent_model);
  return {
    cycle: phases.length > 0 ? phases : rigor.profile === 'lean' ? LEAN_CYCLE : null,
    refactorPass: rigor.refactor_pass !== false,
    model: model === '' || model === 'inherit' ? null : model,
  };
}
