import { roleOf } from '../../project/code/file-roles.js';
import { howItEnded } from '../../project/features/endings.js';
import { type Leftover, leftoversIn } from '../../project/scaffolds/leftovers.js';
import { unitRemoving } from '../../project/scaffolds/scaffolds.js';
import { type SliceStubs, stubsOfDoneSlices } from '../../project/scaffolds/slice-stubs.js';
import { count, excerpt } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';

export const leftBehind: Rule = {
  id: 'scaffolds/left-behind',
  summary:
    'A feature is finished or a slice accepted, but a stub or a scaffold marker of it remains.',
  why: 'A stub fails whenever it is called, marker or no marker. A marker above finished code is only a false label, and a notice under `recommended`.',
  fix: 'Build the behaviour, or delete the code that nothing needs. Then delete the marker.',
  levels: { recommended: 'error', strict: 'error' },
  // Tracing old markers would cost every change a walk of the history; the burn-down lists them.
  alwaysNew: true,
  run: (context) => [
    ...leftoversIn(context).map(observe),
    ...stubsOfDoneSlices(context).map(observeSlice),
  ],
};

function observeSlice({ unit, first, stubs, isSure }: SliceStubs): Observation {
  return {
    subject: '',
    feature: unit.feature.id,
    path: first.path,
    line: first.line,
    message: `The craft run of ${unit.id} is accepted, but ${stubsRemain(stubs, '', first.text)}`,
    atMost: isSure ? undefined : 'warning',
  };
}

function stubsRemain(stubs: number, where: string, text: string): string {
  return `${count(stubs, 'stub')} ${stubs === 1 ? 'remains' : 'remain'}${where}: ${excerpt(text, 100)}. Build the behaviour, or delete the code that nothing needs.`;
}

function observe({ path, line, text, stubs, ending, ownership }: Leftover): Observation {
  const step = unitRemoving(ending.feature, { path, line, text });
  const where = step ? ` in a file of ${step.kind} ${step.id}` : '';
  const hasEnded = ending.kind === 'finalized' || ending.kind === 'delivered';
  const isSure = hasEnded && ownership === 'certain' && roleOf(path) === 'production';
  const fault =
    stubs > 0
      ? stubsRemain(stubs, where, text)
      : `this scaffold marker remains${where}. Delete it if the code is finished.`;
  return {
    subject: '',
    feature: ending.feature.id,
    path,
    line,
    message: `${howItEnded(ending)}, but ${fault}`,
    atMost: isSure ? undefined : 'warning',
    byDefault: stubs > 0 ? undefined : 'notice',
  };
}
