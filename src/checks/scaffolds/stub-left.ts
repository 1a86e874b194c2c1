import { groupBy } from '../../collections.js';
import { type Ending, endingsIn, howItEnded } from '../../project/endings.js';
import { lineOriginsOf, type Origin } from '../../project/scaffold-origins.js';
import { scaffoldsOf } from '../../project/scaffolds.js';
import {
  folderEditsIn,
  historyCovering,
  positionIn,
  type Span,
  wholeHistoryOf,
} from '../../project/span.js';
import { filesWithStubs, type PlacedStub, stubsAt } from '../../project/stubs.js';
import { count, excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { featuresTiedTo, type Ownership, ownershipOf } from './ownership.js';

export const stubLeft: Rule = {
  id: 'scaffolds/stub-left',
  summary: 'A feature is delivered or finalized with a stub in its code, in a file with no marker.',
  why: 'A stub fails whenever it is called. Deleting the marker above it only hides that from the count.',
  fix: 'Build the behaviour, or delete the code that nothing needs.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { project, change } = context;
    const endings = endingsIn(context).filter(({ kind }) => kind !== 'removed');
    if (endings.length === 0) return;
    const marked = new Set(scaffoldsOf(project).map(({ path }) => path));
    const stubs = filesWithStubs(project, change !== null)
      .filter((path) => !marked.has(path))
      .flatMap((path) => stubsAt(project, path));
    if (stubs.length === 0) return;
    const folders = endings.map(({ feature }) => feature.folder);
    const span = change ? historyCovering(project, folders) : wholeHistoryOf(project);
    const origins = lineOriginsOf(span, stubs);

    for (const ending of endings) {
      const owned = stubs.map((stub) => ({
        ...stub,
        ownership: ownershipOfStub(span, stub, ending, origins.get(stub)),
      }));
      const inFiles = groupBy(
        owned.filter(({ ownership }) => ownership !== 'none'),
        ({ path }) => path,
      );
      for (const [path, own] of inFiles) {
        const first = own.find(({ ownership }) => ownership === 'certain') ?? own[0];
        if (!first) continue;
        const isSure = first.ownership === 'certain' && ending.kind !== 'committed';
        yield {
          subject: '',
          feature: ending.feature.id,
          path,
          line: first.line,
          message: `${howItEnded(ending)}, but this file still has ${count(own.length, 'stub')}: ${excerpt(first.text, 100)}. Build the behaviour, or delete the code that nothing needs.`,
          atMost: isSure ? undefined : 'warning',
        };
      }
    }
  },
};

function ownershipOfStub(
  span: Span,
  stub: PlacedStub,
  ending: Ending,
  origin: Origin | undefined,
): Ownership {
  const { feature } = ending;
  const isTied =
    featuresTiedTo(feature.project, stub).some(({ id }) => id === feature.id) ||
    origin?.featureIds.includes(feature.id) === true;
  const start = folderEditsIn(span, feature.id)[0]?.commit;
  const isOlder =
    origin?.commit && start && positionIn(span, origin.commit) < positionIn(span, start);
  // Without the method's wording, code that is older than the feature may well refuse a case on purpose.
  return !isTied || (isOlder && !stub.isWorded) ? 'none' : ownershipOf(span, stub, ending, origin);
}
