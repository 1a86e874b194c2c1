import { describe, expect, test } from '@jest/globals';
import { isSkipped, parseGherkin } from '../../src/formats/scenarios/gherkin.js';
import { parseStepFile } from '../../src/formats/scenarios/step-definitions.js';
import { listedUnder } from '../../src/formats/data/yaml-outline.js';
import { forAll, linesOutside, textOf } from '../support/properties.js';

const VALID = `@Tides_Feature
Feature: Tides
  A description.

  Background:
    Given a harbour

  @walking_skeleton # the first
  Scenario: High water
    When the skipper asks
    Then the answer is
      """
      Scenario: not one
        @nor-a-tag
      """
    And the table is
      | time  | height |
      | 06:10 | 4\\|5   |

  @night
  Rule: After dark
    Background:
      * a lantern

    Scenario Outline: Low water at <time>
      Then the height is <height>

      @edge @pending
      Examples:
        | time  | height |
        | 23:59 | 0.1    |
      @pending
      Examples:
        | time  | height |
        | 22:00 | 0.4    |
`;

describe('a valid file', () => {
  const { scenarios, error } = parseGherkin(VALID);

  test('gives each scenario its inherited tags, backgrounds and examples', () => {
    expect(error).toBeNull();
    expect(scenarios).toMatchObject([
      {
        line: 9,
        tags: ['tides-feature', 'walking-skeleton'],
        background: [{ text: 'a harbour' }],
        steps: [
          { kind: 'when', line: 10 },
          { kind: 'then', argument: 'Scenario: not one\n  @nor-a-tag' },
          { kind: 'then', argument: 'time | height\n06:10 | 4|5' },
        ],
      },
      {
        tags: ['tides-feature', 'night', 'pending'],
        background: [{ text: 'a harbour' }, { text: 'a lantern' }],
        exampleTags: ['edge', 'pending', 'pending'],
      },
    ]);
    expect(scenarios[1].placeholders.get('height')).toEqual(['0.1', '0.4']);
    expect(scenarios.map(isSkipped)).toEqual([false, true]);
  });

  test('gives the same scenarios when a stray last line sends it through recovery', () => {
    const recovered = parseGherkin(`${VALID}</content>\n`);
    expect(recovered.error.line).toBe(36);
    expect(recovered.scenarios).toEqual(scenarios);
  });
});

test.each([
  ['@skip', true],
  ['@Ignore', true],
  ['@pending:step-3', true],
  ['@skip-navigation-link', false],
  ['@wip', false],
])('%s skips a scenario: %s', (tag, skipped) => {
  const [only] = parseGherkin(`Feature: F\n${tag}\nScenario: S`).scenarios;
  expect(isSkipped(only)).toBe(skipped);
});

const A = 'Feature: F\n  Scenario: A\n    Given one\n';
const B = '  @b\n  Scenario: B\n    Then two\n';

test.each([
  [
    'a wrapped step',
    `${A}      and more\n      still\n${B}`,
    4,
    'second line',
    ['A:one and more still', 'B@b:two'],
  ],
  [
    'a note after the steps',
    `${A}\n    Note: later\n    or never\n${B}`,
    5,
    '"Note:"',
    ['A:one', 'B@b:two'],
  ],
  [
    'an invented keyword',
    `${A}  @p\n  Property: P\n    Given any\n${B}`,
    5,
    '"Property:"',
    ['A:one', 'B@b:two'],
  ],
  [
    'one with no tag',
    `${A}  Property: P\n    Given any\n${B}`,
    4,
    '"Property:"',
    ['A:one', 'B@b:two'],
  ],
  [
    'a ragged table',
    `${A}      | a | b |\n      | 1 |\n      | 1 | 2 | 3 |\n${B}`,
    5,
    'cell count',
    ['A:one', 'B@b:two'],
  ],
  ['a tag with a space', `${A}  @b c\n  Scenario: B\n`, 4, 'whitespace', ['A:one', 'B@b:']],
  ['an open doc string', `${A}      """\n${B}`, 7, 'never closed', ['A:one', 'B@b:two']],
  ['a cut after tags', `${A}  @b\n`, 4, 'cut off', ['A:one']],
  ['a second Feature', `${A}Feature: G\n${B}`, 4, 'second', ['A:one', 'B@b:two']],
  ['no Feature line', B, 2, 'before any Feature', ['B@b:two']],
  ['a Markdown fence', `\`\`\`gherkin\n${A}\`\`\`\n`, 1, 'before any Feature', ['A:one']],
  [
    'a merge conflict',
    `${A}<<<<<<< HEAD\n${B}=======\n>>>>>>> side\n`,
    4,
    'merge-conflict',
    ['A:one', 'B@b:two'],
  ],
  ['an unknown language', `# language: xx\n${A}`, 1, 'not supported', ['A:one']],
  [
    'French, wrapped',
    '# language: fr\nFonctionnalité: F\n  Scénario: A\n    Soit un\n      port\n',
    5,
    'second line',
    ['A:un port'],
  ],
  [
    'German, undeclared',
    'Funktionalität: F\n  Szenario: A\n    Wenn eins\n',
    1,
    '# language: de',
    ['A:eins'],
  ],
  [
    'Japanese, wrapped',
    '# language: ja\n機能: F\n  シナリオ: A\n    前提港\n      です\n',
    5,
    'second line',
    ['A:港 です'],
  ],
  ['prose', 'Tides, some day.\n', 1, 'before any Feature', []],
])('recovers from %s', (_name, text, line, cause, expected) => {
  const { scenarios, error } = parseGherkin(text);
  expect(error).toEqual({ line, problem: expect.stringContaining(cause) });
  const summary = ({ name, tags, steps }) =>
    `${[name, ...tags].join('@')}:${steps.map((step) => step.text)}`;
  expect(scenarios.map(summary)).toEqual(expected);
  for (const { name, line: at } of scenarios)
    expect(text.split('\n')[at - 1]).toContain(`: ${name}`);
});

describe('on any text', () => {
  const pieces = [
    '\nFeature: F',
    '\nRule: R',
    '\nBackground:',
    '\n Scenario: S',
    '\nExamples:',
    '\n  Given g',
    '\n  And ',
    '\n@t',
    '\n| a |',
    '|',
    '\\',
    '\nNote: ',
    '\n# language: en',
  ];

  test('Gherkin is read with each line inside the file', () => {
    forAll(textOf([...pieces, '\n"""', '\n```', '\n# language: fr']), (text) => {
      const { line, scenarios, error } = parseGherkin(text);
      const cited = scenarios.flatMap((one) => [one, ...one.steps, ...one.background]);
      expect(linesOutside(text, [line, error?.line ?? 1, ...cited.map((one) => one.line)])).toEqual(
        [],
      );
    });
  });

  test('no scenario is lost, whatever surrounds it', () => {
    forAll(
      textOf(pieces),
      (text) => {
        const written = text.split('\n').filter((line) => line.trim().startsWith('Scenario:'));
        expect(parseGherkin(text).scenarios).toHaveLength(written.length);
      },
      1000,
    );
  });

  test('step definitions are read with each line inside the file', () => {
    const code = [
      '\n@when(',
      '\nWhen(',
      '\ndef f():',
      '\n    ',
      '\nfrom a import (',
      '\nimport {',
      ')',
      '}',
      '"""',
      '#',
    ];
    forAll(textOf(code), (text) => {
      for (const path of ['steps.py', 'steps.ts']) {
        const { imports, steps } = parseStepFile(text, path);
        const cited = [...imports, ...steps.flatMap(({ lines }) => lines)];
        expect(
          linesOutside(
            text,
            cited.map(({ line }) => line),
          ),
        ).toEqual([]);
      }
    });
  });

  test('YAML lists are read with each line inside the file', () => {
    forAll(
      textOf(['\nkey:', '\n  key: ', '\n- ', '\n    - name: ', '[', ']', ',', '"', '#']),
      (text) => {
        expect(
          linesOutside(
            text,
            listedUnder(text, /^key$/).map(({ line }) => line),
          ),
        ).toEqual([]);
      },
    );
  });
});
