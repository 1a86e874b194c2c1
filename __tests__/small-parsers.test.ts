import { expect, test } from '@jest/globals';
import { namesIn, statementIn } from '../src/formats/documents/checklist-entry.js';
import { isUsedBesideDefinition, namesUsedIn } from '../src/formats/code/mentions.js';
import { pathMatcher } from '../src/formats/globs.js';
import { withoutComments } from '../src/formats/markdown/html-comments.js';
import { expandBraces, tidyName } from '../src/formats/path-names.js';
import { wordsIn } from '../src/formats/prose/words.js';
import { shellMentions } from '../src/formats/documents/shell-mentions.js';
import { forAll, textOf } from './support/properties.js';

const paths = textOf([...'{},*[]()!\\`', './', 'a/', 'b.md', ':12', '+ ', '⊘ ', '(not found)']);

test('blanking comments keeps the number of lines', () => {
  forAll(textOf(['<!--', '-->', '`', 'text']), (text) =>
    expect(withoutComments(text).split('\n')).toHaveLength(text.split('\n').length),
  );
});

test('a tidied name is part of what was written', () => {
  forAll(paths, (text) => expect(text).toContain(tidyName(text)));
});

test('braces expand to some forms, and leave no choice open', () => {
  forAll(paths, (text) => {
    const forms = expandBraces(text);
    expect(forms).not.toEqual([]);
    expect(forms.filter((form) => /\{[^{}]*,[^{}]*\}/.test(form))).toEqual([]);
  });
});

test('any line can be read as a checklist entry, and no name is empty', () => {
  forAll(paths, (text) => {
    for (const line of text.split('\n')) {
      expect(() => statementIn(line)).not.toThrow();
      expect(namesIn(line)).not.toContain('');
    }
  });
});

test('an odd glob does not hide the one beside it', () => {
  forAll(paths, (text) => expect(pathMatcher([`x${text}`, 'docs'])('docs/a.md')).toBe(true));
});

test('a glob longer than any path matches nothing', () => {
  expect(pathMatcher([`${'a'.repeat(70_000)}*`])('a')).toBe(false);
});

test('the scripts of a shell line stand in it', () => {
  forAll(textOf(['npm run ', 'cd ', 'build', 'a/b', ' && ', ...';|()#"']), (line) => {
    for (const { script } of shellMentions(line, '.').scripts) expect(line).toContain(script);
  });
});

test('a name that code uses beside its definition stands in the code', () => {
  const code = textOf(['import ', 'from ', 'impl ', 'export ', ' warn ', '"""', ...'{};']);
  forAll(code, (text) => {
    for (const path of ['a.py', 'a.ts', 'a.rs']) {
      expect([...namesUsedIn(text, path)]).not.toContain('');
      if (isUsedBesideDefinition(text, path, { name: 'warn', line: 1 }))
        expect(text).toContain('warn');
    }
  });
});

test('the words of a text do not depend on its case or on articles', () => {
  forAll(textOf(['the ', 'alerts ', 'AlertService ', 'kept ', '15 ', '. ']), (text) =>
    expect(wordsIn(`The ${text}`)).toEqual(wordsIn(text.toLowerCase())),
  );
});
