import { excerpt } from '../../wording.js';
import type { SyntaxProblem } from '../data/data.js';
import { ODD_SPACE } from '../markdown/markdown.js';
import { kindOfLine } from './gherkin-lines.js';
import type { Rejection } from './gherkin-parser.js';

const TITLE = /^\p{Lu}[\p{L} ]{0,30}:/u;
const CONFLICT_MARKER = /^[<=>]{7}(?: |$)/;

/** Turns the parser's list of expected tokens into the likely cause, on a line of the file. */
export function explainRejection(
  text: string,
  language: string,
  rejection: Rejection,
): SyntaxProblem {
  const lines = text.trimEnd().split('\n');
  const line = Math.min(Math.max(rejection.line, 1), lines.length);
  const said = rejection.message;
  if (said.startsWith('unexpected end of file')) {
    const cause = said.includes('#Other') ? 'a doc string is never closed' : 'tags end the file';
    return { line, problem: `${cause}, or the file is cut off` };
  }
  if (!said.startsWith('expected:')) {
    return { line, problem: excerpt(said.charAt(0).toLowerCase() + said.slice(1), 100) };
  }
  const written = lines[line - 1]?.trim() ?? '';
  const above = lines[line - 2]?.trim() ?? '';
  return { line, problem: causeOf(written, above, said, language) };
}

function causeOf(written: string, above: string, expected: string, language: string): string {
  const quoted = `"${excerpt(written, 60)}"`;
  const kind = kindOfLine(written, language);
  if (CONFLICT_MARKER.test(written)) return 'a merge-conflict marker is left in it';
  if (kind === 'feature' && expected.includes('#FeatureLine')) {
    return `its first line must be "# language: ${language}"`;
  }
  if (kind === 'feature') return 'a file holds one Feature, and this is a second';
  if (expected.includes('#FeatureLine')) return `${quoted} comes before any Feature line`;
  if (kind !== 'other') return `${quoted} is out of place`;
  if (kindOfLine(written.replace(ODD_SPACE, ' '), language) !== 'other')
    return 'a tab or a no-break space follows the keyword, where a plain space must';
  const title = TITLE.exec(written)?.[0];
  if (title !== undefined) return `"${title}" is not a Gherkin keyword`;
  return kindOfLine(above, language) === 'step' && !written.startsWith('<')
    ? 'a step continues on a second line'
    : `${quoted} is not a step, a tag or a comment`;
}
