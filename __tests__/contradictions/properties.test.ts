import { expect, test } from '@jest/globals';
import { parseAnswer } from '../../src/checks/contradictions/judge/answer.js';
import { parseMarkdown } from '../../src/formats/markdown.js';
import { literalsIn } from '../../src/formats/prose/literals.js';
import { polarize } from '../../src/formats/prose/negation.js';
import { quantitiesIn } from '../../src/formats/prose/quantities.js';
import { openRequestsIn, passesIn } from '../../src/formats/reconciliation-log.js';
import { extractDecisions } from '../../src/project/decisions/extract.js';
import { forAll, linesOutside, textOf } from '../support/properties.js';

test('every decision lies in its document', () => {
  // prettier-ignore
  const pieces = ['## Decisions\n', '### D1: ', '## Out of scope\n', '- ', '  - ', '[D2] ', '**', '~~', '**Decision**: ', 'Rejected: ', '| ID | Decision |\n|---|---|\n', '|', '`', 'drafts', '. '];
  forAll(textOf(pieces), (text) => {
    const found = extractDecisions(parseMarkdown(text), false);
    expect(
      linesOutside(
        text,
        found.flatMap(({ line, endLine }) => [line, endLine]),
      ),
    ).toEqual([]);
    expect(found.filter(({ line, endLine }) => endLine < line)).toEqual([]);
  });
});

test('any sentence gives finite amounts, and names and denials in its own words', () => {
  // prettier-ignore
  const pieces = ['no ', 'not ', 'never ', ', ', ': ', 'out of scope', '7', '1,000', '.5', '-', ' days', '%', '$', 'k', 'two ', 'every ', '12:30', 'pm', '`', '--all', 'GET ', '/a', '{', 'flag ', 'constructor'];
  forAll(textOf(pieces), (text) => {
    const amounts = quantitiesIn(text).flatMap(({ low, high }) => [low, high]);
    expect(amounts.filter((amount) => !Number.isFinite(amount))).toEqual([]);
    expect(literalsIn(text).filter((literal) => !text.includes(literal.text))).toEqual([]);
    expect(polarize(text).denials.filter(({ phrase }) => phrase.length > text.length)).toEqual([]);
  });
});

test('every claim about reconciliation lies in its document', () => {
  const pieces = ['Reconciliation passed', '0 contradictions', 'CLARIFICATION_NEEDED: true', '```'];
  forAll(textOf(pieces), (text) => {
    expect(linesOutside(text, [...passesIn(text), ...openRequestsIn(text)])).toEqual([]);
  });
});

test("a judge's answer is found after any noise", () => {
  const pair = { earlier: 'a "{"', later: '}', why: '' };
  forAll(textOf(['{', '}', '"', '\\', '"contradictions"', ':', '[', ']', '```']), (noise) => {
    expect(() => parseAnswer(noise)).not.toThrow();
    expect(parseAnswer(`${noise}\n${JSON.stringify({ contradictions: [pair] })}`)).toEqual([pair]);
  });
});
