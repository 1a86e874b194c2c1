import { expect, test } from '@jest/globals';
import MarkdownIt from 'markdown-it';
import { markdownName, markdownText, terminalText } from '../../src/report/escape.js';
import { wrapText } from '../../src/report/text/terminal.js';
import { forAll, textOf } from '../support/properties.js';

const markdown = new MarkdownIt({ html: true });
const SIGNS = [...'\\`*_[]()|~$#@<>&!-+=:.1a\r\t\u0085\u200b'];
const oddText = textOf([...SIGNS, '::', '##[', '```', '<b>', '&amp;', '1. ', 'www.', 'http://']);
const visible = (text) => text.replaceAll('\u200b', '').trim();

function shownBy(source) {
  const tokens = markdown.parse(source, {});
  const inline = tokens.flatMap(({ children }) => children ?? []);
  return {
    blocks: tokens.filter(({ nesting }) => nesting === 1).map(({ tag }) => tag),
    markup: inline.filter(({ type }) => !['text', 'code_inline'].includes(type)),
    text: visible(inline.map(({ content }) => content).join('')),
  };
}

test('terminal text is one line that starts no workflow command', () => {
  forAll(oddText, (text) => {
    expect(terminalText(text)).not.toMatch(/\p{Cc}|^\s*::|##\[/u);
  });
});

test.each([markdownText, markdownName])('%p renders as written, even in a cell', (escape) => {
  forAll(
    oddText.filter((text) => visible(terminalText(text)) !== ''),
    (text) => {
      const plain = { markup: [], text: visible(terminalText(text)) };
      expect(shownBy(escape(text))).toEqual({ blocks: ['p'], ...plain });
      expect(shownBy(`| ${escape(text)} |\n| - |`)).toMatchObject(plain);
    },
    1000,
  );
});

test.each(['@team', '#12', 'GH-12', 'https://example.com', 'www.example.com', ':tada:'])(
  'GitHub finds nothing to link in %s',
  (text) => {
    expect(markdownText(`see ${text}`)).not.toContain(text);
  },
);

test.each(['CLARIFICATION_NEEDED', 'frost::alerts::warns', 'a.py:12:3', '1.5 s'])(
  '%s stays searchable',
  (text) => {
    expect(markdownText(text)).toBe(text);
  },
);

test('wrapping keeps every word, within the width', () => {
  forAll(oddText.map(terminalText), (text) => {
    const lines = wrapText(text, 12);
    expect(lines.filter((line) => [...line].length > 12)).toEqual([]);
    expect(lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
  });
});
