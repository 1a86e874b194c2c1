import type { DataPath } from '../../formats/data/data.js';
import { lineIn } from '../../formats/handoff/handoff.js';
import { handoffOf } from '../../project/handoff/handoffs.js';
import { type Missing, missingReferencesOf } from '../../project/handoff/references.js';
import { excerpt } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';

export const missingReference: Rule = {
  id: 'reading/missing-reference',
  summary: 'A handoff cites a fact, code or a test that does not exist.',
  why: 'A design that reuses invented code, or an acceptance row that names no real test, was written without reading the repository. A missing file blocks; a missing name in it warns.',
  fix: 'Cite the file and the name as they are, or add what is missing.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { change, features } = context;
    for (const feature of features) {
      const handoff = handoffOf(feature);
      if (!handoff || change?.paths.has(handoff.path) === false) continue;
      const placeOf = (at: DataPath): Partial<Observation> => ({
        feature: feature.id,
        path: handoff.path,
        line: lineIn(handoff, at),
      });
      for (const { text, at } of handoff.danglingFacts) {
        const message = `This stands for the fact ${text}, which the handoff does not hold. Add it under "facts".`;
        yield { subject: text, ...placeOf(at), message, atMost: 'warning' };
      }
      for (const missing of missingReferencesOf(context, feature)) {
        yield {
          subject: `${missing.path} ${missing.name ?? ''}`,
          ...placeOf(missing.at),
          message: messageOn(missing),
          atMost: missing.lacks === 'name' ? 'warning' : undefined,
        };
      }
    }
  },
};

function messageOn({ path, name = '', role, lacks }: Missing): string {
  const claim = role === 'test' ? 'An acceptance row names a test in' : 'The design builds on';
  const fault = lacks === 'file' ? 'does not exist' : `does not hold "${excerpt(name, 100)}"`;
  return `${claim} ${path}, which ${fault}. Cite it as it is, or add it.`;
}
