import { lineAt } from '../lines.js';
import { withoutFences } from '../markdown/fences.js';

const PASS = /\breconciliation\W{1,6}passed\b|\b(?:0|zero) contradictions\b/gi;
const NOT_A_CLAIM =
  /\b(?:if|when|once|until|unless|not|must|should|expect\w{0,3}|logs?)\b[^.]{0,40}$/i;
const REQUEST = /^[ \t>*`{"'+-]{0,12}CLARIFICATION_NEEDED["'`*]{0,3} ?[:=][ *`"]{0,4}true\b/gim;
const SETTLED =
  /reconciliation\W{1,6}passed|CLARIFICATION_NEEDED\W{1,8}false|^[#>* -]{0,8}(?:resolved|resolution|answer(?:s|ed)?)\b/gim;

/** The lines that claim that reconciliation passed. */
export function passesIn(text: string): number[] {
  if (!/contradictions|reconciliation/i.test(text)) return [];
  const prose = withoutFences(text);
  const lines = [...prose.matchAll(PASS)].flatMap(({ index }) => {
    const before =
      prose
        .slice(Math.max(0, index - 60), index)
        .split('\n')
        .at(-1) ?? '';
    return NOT_A_CLAIM.test(before) || before.includes('~~') ? [] : lineAt(prose, index);
  });
  return [...new Set(lines)];
}

/** The lines that ask for clarification, in a fence or not, with nothing further down to settle it. */
export function openRequestsIn(text: string): number[] {
  if (!text.includes('CLARIFICATION_NEEDED')) return [];
  const lastSettled = [...text.matchAll(SETTLED)].at(-1)?.index ?? -1;
  return [...text.matchAll(REQUEST)]
    .filter(({ index }) => index > lastSettled)
    .map(({ index }) => lineAt(text, index));
}
