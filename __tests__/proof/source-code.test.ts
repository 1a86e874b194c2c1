import { expect, test } from '@jest/globals';
import { definitionsIn, splitInlineTests } from '../../src/formats/code/definitions.js';
import { codeLanguageOf, maskCode } from '../../src/formats/code/mask.js';
import { testDeclarations } from '../../src/formats/code/test-declarations.js';
import { titleKey, titleKeysIn } from '../../src/formats/code/titles.js';
import { forAll, linesOutside, textOf } from '../support/properties.js';

const PIECES = [
  ...['"', "'", '`', '"""', 'r#"', '"#', '\\', '//', '/*', '*/', '#', '= /', '{', '}', '\n}'],
  ...["it('", 'describe.skip("', 'def test_a():', 'func TestA(', 'fn a()', 'class A', 'void a('],
  ...['#[test]', '@Test', '@pytest.mark.skip', '#[cfg(test)]\nmod tests {', 'const a = () =>'],
];

test.each(['a.py', 'a.ts', 'a.go', 'a.rs', 'A.java'])('any text as %s keeps its lines', (path) => {
  forAll(textOf(PIECES), (text) => {
    const shape = (each) => each.split('\n').map(({ length }) => length);
    const { bare, withStrings } = maskCode(text, codeLanguageOf(path));
    expect([shape(bare), shape(withStrings)]).toEqual([shape(text), shape(text)]);
    expect(shape(splitInlineTests(text, path).code)).toHaveLength(shape(text).length);
    const found = [...testDeclarations(text, path), ...definitionsIn(text, path)];
    expect(
      linesOutside(
        text,
        found.map(({ line }) => line),
      ),
    ).toEqual([]);
  });
});

test.each([
  ["Frost isn't due", 'tests.steps.test_frost_isnt_due[-2]', true],
  ['Frost is due', 'Feature: Alerts > Scenario: Frost is due > Then the grower is warned', true],
  ['TestFrost', 'example.com/alerts TestFrost/at_night', true],
  ['warnsOfFrost', 'AlertsTest warnsOfFrost(int)[2]', true],
  ['test_frost', 'tests.test_alerts.test_frost_at_night', false],
  ['Warns of frost', 'APIWarnsOfFrost', true],
  ['rost', 'test_frost', false],
])('the title %s in the name %s: %s', (title, name, isHeld) => {
  expect(titleKeysIn(name).includes(titleKey(title))).toBe(isHeld);
});
