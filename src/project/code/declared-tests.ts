import { codeLanguageOf } from '../../formats/code/mask.js';
import { type TestDeclaration, testDeclarations } from '../../formats/code/test-declarations.js';
import { isSkipped, parseGherkin } from '../../formats/scenarios/gherkin.js';
import { roleOf } from './file-roles.js';
import { isInstalled } from './test-side.js';

/** Whether a file may declare tests. Rust keeps some in its production files. */
export function mayDeclareTests(path: string): boolean {
  if (isInstalled(path)) return false;
  if (path.endsWith('.rs') || path.endsWith('.feature')) return true;
  return roleOf(path) === 'test' && codeLanguageOf(path) !== undefined;
}

/** The tests of a source file, or the scenarios of a Gherkin file. */
export function declaredTests(text: string, path: string): TestDeclaration[] {
  if (!path.endsWith('.feature')) return testDeclarations(text, path);
  return parseGherkin(text).scenarios.map((scenario) => ({
    title: scenario.name,
    groups: [],
    line: scenario.line,
    skipped: isSkipped(scenario),
  }));
}

export function fullTitleOf({ groups, title }: TestDeclaration): string {
  return [...groups, title].join(' > ');
}
