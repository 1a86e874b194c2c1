import { expect, test } from '@jest/globals';
import { parseAnswer } from '../../src/project/contradictions/judge/answer.js';
import { portionsOf } from '../../src/project/contradictions/judge/portions.js';
import { findQuotes } from '../../src/project/contradictions/judge/quotes.js';
import { parseMarkdown } from '../../src/formats/markdown/markdown.js';
import { quantitiesIn } from '../../src/formats/prose/quantities.js';
import { openRequestsIn, passesIn } from '../../src/formats/documents/reconciliation-log.js';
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

test('any sentence gives finite amounts', () => {
  // prettier-ignore
  const pieces = ['no ', 'not ', 'never ', ', ', ': ', 'out of scope', '7', '1,000', '.5', '-', ' days', '%', '$', 'k', 'two ', 'every ', '12:30', 'pm', '`', '--all', 'GET ', '/a', '{', 'flag ', 'constructor'];
  forAll(textOf(pieces), (text) => {
    const amounts = quantitiesIn(text).flatMap(({ low, high }) => [low, high]);
    expect(amounts.filter((amount) => !Number.isFinite(amount))).toEqual([]);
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

const passageOf = (text) => ({ wave: 'design', path: 'a.md', line: 1, lines: text.split('\n') });

test('portions stay within their size, and lose no line', () => {
  forAll(textOf(['# Title\n', 'some words\n', '\n', 'a longer line of words\n']), (text) => {
    const lines = text.split('\n').map((line) => line.slice(0, 40));
    const side = [passageOf(lines.join('\n'))];
    const portions = portionsOf({ earlier: side, later: side }, 100);
    const linesOf = (passages) => passages.flatMap((passage) => passage.lines);
    const sizes = portions.map(
      ({ earlier, later }) => linesOf([...earlier, ...later]).join(' ').length,
    );
    expect(Math.max(...sizes)).toBeLessThanOrEqual(100);
    const first = portions.filter(({ earlier }) => earlier === portions[0].earlier);
    expect(first.flatMap(({ later }) => linesOf(later))).toEqual(lines);
  });
});

test('a quote is found at its line among any other text', () => {
  forAll(textOf(['drafts ', 'are ', '**', '\n', '[a](b)', 'kept ', '|']), (noise) => {
    const [found] = findQuotes('Zebra drafts are kept', [
      passageOf(`${noise}\n- **Zebra** drafts are\n  kept.`),
    ]);
    expect(found.line).toBe(noise.split('\n').length + 1);
  });
});
