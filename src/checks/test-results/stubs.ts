import { memoize } from '../../collections.js';
import { markersIn } from '../../formats/code/scaffold-markers.js';
import { SCAFFOLD_MESSAGE, type Stub, stubsIn } from '../../formats/code/stubs.js';
import { roleOf } from '../../project/code/file-roles.js';
import { scaffoldedFilesOf } from '../../project/scaffolds/scaffolds.js';
import { count } from '../../wording.js';
import type { Context, Rule } from '../rule.js';

interface StubFile {
  readonly path: string;
  readonly stubs: readonly Stub[];
  readonly isMarked: boolean;
}

const HINT = /RED scaffold|NotImplemented/;

/** Production files that may hold stubs: those that the change edits, or all in an audit. */
const stubFilesOf = memoize(({ project, change }: Context): StubFile[] => {
  const { snapshot } = project;
  const candidates = change
    ? [...change.paths].filter((path) => snapshot.has(path))
    : scaffoldedFilesOf(project);
  const paths = candidates.filter(
    (path) => roleOf(path) === 'production' && !project.isExcluded(path),
  );
  snapshot.preload(paths);
  return paths
    .filter((path) => HINT.test(snapshot.peek(path) ?? ''))
    .map((path) => ({
      path,
      stubs: project.parse(path, stubsIn) ?? [],
      isMarked: (project.parse(path, markersIn) ?? []).length > 0,
    }));
});

export const notImplementedScaffold: Rule = {
  id: 'tests/scaffold-not-implemented',
  summary: 'A scaffold raises NotImplementedError, so its tests will be BROKEN.',
  why: 'Only a failed assertion shows that a test reached the behaviour that it judges. A not-implemented error is also what abstract methods and half-installed libraries raise.',
  fix: 'Raise `AssertionError("Not yet implemented -- RED scaffold")`, or set `tests.notImplemented: red`.',
  levels: { recommended: 'warning', strict: 'error' },
  run(context) {
    const setting = context.project.config.tests.notImplemented;
    if (setting === 'red') return [];
    return stubFilesOf(context).flatMap(({ path, stubs, isMarked }) => {
      // Outside Python, the scaffold's message makes the error RED.
      const wordingHelps = setting === 'by-language' && !path.endsWith('.py');
      const wrong = stubs.filter(
        ({ errorClass, isWorded }) =>
          errorClass !== undefined && (isWorded ? !wordingHelps : isMarked),
      );
      const [first] = wrong;
      if (!first) return [];
      const advice = wordingHelps
        ? 'Give it the message'
        : 'Raise an assertion failure with the message';
      const message = `This scaffold raises ${first.errorClass ?? ''} in ${count(wrong.length, 'place')}, which makes its tests BROKEN. ${advice} "Not yet implemented -- RED scaffold".`;
      return [{ subject: 'not implemented', path, line: first.line, message }];
    });
  },
};

export const unmarkedScaffold: Rule = {
  id: 'tests/unmarked-scaffold',
  summary: 'A stub has the message of a scaffold, but its file has no marker.',
  why: 'Delivery is tracked by counting markers, so an unmarked stub can reach production unseen.',
  fix: 'Add the marker to the file, or build the behaviour.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    stubFilesOf(context).flatMap(({ path, stubs, isMarked }) => {
      const stub = stubs.find(({ isWorded }) => isWorded);
      if (isMarked || !stub) return [];
      const message = `This stub says "${SCAFFOLD_MESSAGE}", but its file has no scaffold marker. Add "${markerFor(path)}", or build the behaviour.`;
      return [{ subject: 'unmarked', path, line: stub.line, message }];
    }),
};

function markerFor(path: string): string {
  if (path.endsWith('.py')) return '__SCAFFOLD__ = True';
  if (path.endsWith('.rb')) return '# SCAFFOLD: true';
  return /\.[cm]?[jt]sx?$/.test(path) ? 'export const __SCAFFOLD__ = true' : '// SCAFFOLD: true';
}
