import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import picomatch from 'picomatch';
import { parseData } from '../src/formats/data/data.js';
import { withoutFences } from '../src/formats/markdown/fences.js';
import { pathMatcher } from '../src/formats/globs.js';
import { lineAt } from '../src/formats/lines.js';
import { parseSections } from '../src/formats/markdown/sections.js';
import { parseMarkdown } from '../src/formats/markdown/markdown.js';
import { parseWaivers } from '../src/formats/settings/waivers.js';
import { decodeText } from '../src/repo/decode.js';
import { forAll, linesOutside, textOf } from './support/properties.js';

const markdown = textOf([
  '# ',
  '## ',
  '- ',
  '1. ',
  '> ',
  '| a | b |',
  '|---|---|',
  '```',
  '---',
  'key: x',
  '<!--',
  '-->',
  'text',
]);

test('every Markdown block lies in the file, in order', () => {
  forAll(markdown, (text) => {
    const blocks = parseMarkdown(text);
    expect(
      linesOutside(
        text,
        blocks.flatMap(({ line, endLine }) => [line, endLine]),
      ),
    ).toEqual([]);
    const lines = blocks.map(({ line }) => line);
    expect(lines).toEqual([...lines].sort((left, right) => left - right));
  });
});

test('a document has the same blocks, section by section, as it has whole', () => {
  // prettier-ignore
  const lines = ['# A', '## B #', '## C | D', '### E', '  ## F', '- # G', '> # H', '#', '```', '```sh', '````', '  ```', '~~~', '<!--', '-->', '<!-- a -->', '<div>', '<pre>', '</pre>', '---', '===', '  -', '- item', '  more', '    code', '1. one', '| a | b |', '|---|---|', '--|--', '[a]: b', '> quote', 'text', '', '', ' '];
  const document = fc.array(fc.constantFrom(...lines), { maxLength: 30, size: 'max' });
  const texts = fc.oneof(
    markdown,
    document.map((chosen) => chosen.join('\n')),
  );
  forAll(
    texts,
    (text) => {
      expect(parseSections(text).flatMap(({ blocks }) => blocks())).toEqual(parseMarkdown(text));
    },
    2000,
  );
});

test('blanking fences keeps the number of lines', () => {
  forAll(markdown, (text) =>
    expect(withoutFences(text).split('\n')).toHaveLength(text.split('\n').length),
  );
});

test('an offset is on the line that the newlines before it give', () => {
  forAll(fc.tuple(markdown, fc.nat(200)), ([text, at]) => {
    const offset = Math.min(at, Math.max(0, text.length - 1));
    expect(lineAt(text, offset)).toBe(text.slice(0, offset).split('\n').length);
  });
});

test('a glob matches what the library says, also with many stars', () => {
  const joined = (pieces) =>
    fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
      .map((parts) => `a${parts.join('')}b`);
  const cases = fc.tuple(
    joined(['*', '*', 'a', 'b', '?', '[ab]', '.', '/', '{a,bb}']),
    joined(['a', 'b', '.', 'a/b']),
  );
  forAll(
    cases,
    ([glob, path]) => {
      expect(pathMatcher([glob])(path)).toBe(picomatch([glob, `${glob}/**`], { dot: true })(path));
    },
    3000,
  );
  expect(pathMatcher([`${'*a'.repeat(30)}b`])('a'.repeat(200))).toBe(false);
});

test('data gives a value or a problem, with lines in the file', () => {
  forAll(
    textOf(['{', '}', '[', ']', '"a"', ':', ': ', ',', '- ', '&x ', '*x', 'steps', '1', '"']),
    (text) => {
      const data = parseData(text);
      expect(
        linesOutside(text, ['problem' in data ? data.line : data.lineOf(['steps', 0, 'a'])]),
      ).toEqual([]);
    },
  );
});

test('JSON that is cut off anywhere is called so', () => {
  const whole = JSON.stringify({ events: [{ sid: '01-01', turns: 12, done: true }] }, null, 2);
  for (let length = 1; length < whole.length; length++) {
    expect([length, parseData(whole.slice(0, length)).problem]).toEqual([
      length,
      'invalid JSON: the file is cut off',
    ]);
  }
});

test('every waiver lies in the file', () => {
  forAll(
    textOf([
      '# wavegate-ignore ',
      '<!-- wavegate-ignore ',
      'steps/x',
      ' -- ',
      '-->',
      '`',
      '```',
      'why',
    ]),
    (text) => {
      const waivers = [...parseWaivers(text, 'a.md'), ...parseWaivers(text, 'a.py')];
      expect(
        linesOutside(
          text,
          waivers.flatMap(({ line, nextLine }) => [line, nextLine]),
        ),
      ).toEqual([]);
    },
  );
});

test('text decodes the same from UTF-8 and UTF-16, with a BOM and CRLF', () => {
  forAll(markdown, (text) => {
    const saved = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    for (const bytes of [
      Buffer.from(saved),
      Buffer.from(saved, 'utf16le'),
      Buffer.from(saved, 'utf16le').swap16(),
    ]) {
      expect(decodeText(bytes)).toBe(text);
    }
  });
});

test('Windows-1252 is told from UTF-8 with one bad byte', () => {
  expect(decodeText(Buffer.from([0x63, 0x61, 0x66, 0xe9, 0x20, 0x97, 0x20, 0x80]))).toBe(
    'café — €',
  );
  expect(decodeText(Buffer.concat([Buffer.from('café '), Buffer.from([0xff])]))).toBe(
    'café \ufffd',
  );
});
