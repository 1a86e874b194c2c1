import { splitInlineTests } from '../../formats/code/definitions.js';
import { type Stub, STUB_WORDS, stubsIn } from '../../formats/code/stubs.js';
import { isProductionCode } from '../code/test-side.js';
import type { Project } from '../project.js';
import { scaffoldedFilesOf } from './scaffolds.js';

export interface PlacedStub extends Stub {
  readonly path: string;
}

/** The stubs in one file of production code. A method that subclasses are to override is none. */
export function stubsAt(project: Project, path: string, isMarked: boolean): PlacedStub[] {
  if (!isProductionCode(path) || project.isExcluded(path)) return [];
  return (project.parse(path, stubsInCode) ?? [])
    .filter(({ saysSo }) => saysSo || isMarked)
    .filter(({ isWorded, className }) => isWorded || !isExtended(project, className))
    .map((stub) => ({ ...stub, path }));
}

/** The files that may hold a stub. Those without the method's wording cost one more search. */
export function filesWithStubs(project: Project, inAnyWords: boolean): readonly string[] {
  return inAnyWords ? project.snapshot.search(STUB_WORDS, ['.md']) : scaffoldedFilesOf(project);
}

function stubsInCode(text: string, path: string): Stub[] {
  return stubsIn(path.endsWith('.rs') ? splitInlineTests(text, path).code : text);
}

function isExtended({ snapshot }: Project, name: string | undefined): boolean {
  if (name === undefined) return false;
  const extension = new RegExp(`\\bclass \\w+ ?(?:[(:<]|extends )[^\\n{]{0,200}\\b${name}\\b`);
  return snapshot
    .search(name, ['.md'])
    .some((path) => isProductionCode(path) && extension.test(snapshot.peek(path) ?? ''));
}
