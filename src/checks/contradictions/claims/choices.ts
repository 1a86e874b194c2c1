import { groupBy, memoize, memoizeByValue } from '../../../collections.js';
import { type Term, termsOf } from '../../../formats/prose/terms.js';
import type { Config } from '../../../formats/settings/config-schema.js';
import { BUILT_IN_CHOICES, type ChoiceGroup } from './vocabulary.js';

export interface Group {
  readonly id: string;
  readonly slot: readonly Term[];
  readonly reach: ChoiceGroup['reach'];
}

/** An option of an exclusive group, as a text names it. */
export interface Pick {
  readonly group: Group;
  readonly option: number;
  readonly text: string;
}

interface Spelling {
  readonly group: Group;
  readonly option: number;
  readonly words: readonly string[];
  readonly exactCase: boolean;
}

const WORD = /[A-Za-z\dÀ-ÖØ-öø-ӿ]+/g;
const NO_SPELLINGS: readonly Spelling[] = [];

function singular(word: string): string {
  return word.length > 3 && word.endsWith('s') ? word.slice(0, -1) : word;
}

function plainOf(word = ''): string {
  return singular(word.toLowerCase());
}

function spellingsOf(group: Group, options: readonly (readonly string[])[]): Spelling[] {
  return options.flatMap((names, option) =>
    names.map((name) => ({
      group,
      option,
      words: name.match(WORD) ?? [],
      exactCase: name !== name.toLowerCase(),
    })),
  );
}

/** Every spelling of the built-in and the configured options, by its first word. */
const spellingsByWord = memoize((config: Config) => {
  const builtIn = BUILT_IN_CHOICES.flatMap(({ slot, options, reach }, index) =>
    spellingsOf(
      { id: String(index), slot: termsOf(slot), reach },
      options.split(', ').map((option) => option.split('|')),
    ),
  );
  const configured = Object.entries(config.contradictions.choices).flatMap(([slot, options]) =>
    spellingsOf(
      { id: `own ${slot}`, slot: termsOf(slot), reach: 'system' },
      options.map((option) => [option].flat().map((name) => name.toLowerCase())),
    ),
  );
  const byWord = groupBy([...configured, ...builtIn], ({ words }) => plainOf(words[0]));
  return memoizeByValue((written: string) => byWord.get(plainOf(written)) ?? NO_SPELLINGS);
});

export function picksIn(text: string, config: Config): Pick[] {
  const spellingsFrom = spellingsByWord(config);
  const written = text.match(WORD) ?? [];
  const picks: Pick[] = [];
  for (let at = 0; at < written.length; at++) {
    const spellings = spellingsFrom(written[at] ?? '');
    if (spellings === NO_SPELLINGS) continue;
    const matches = spellings.filter(({ words, exactCase }) =>
      words.every((word, next) =>
        exactCase ? written[at + next] === word : plainOf(written[at + next]) === singular(word),
      ),
    );
    if (matches.length === 0) continue;
    // "React Native" is not also "React".
    const length = Math.max(...matches.map(({ words }) => words.length));
    const [start, end] = [
      endOf(text, written, at + 1) - (written[at]?.length ?? 0),
      endOf(text, written, at + length),
    ];
    for (const { group, option, words } of matches) {
      if (words.length === length) picks.push({ group, option, text: text.slice(start, end) });
    }
    at += length - 1;
  }
  return picks;
}

/** The offset at which a text's first words end. */
function endOf(text: string, words: readonly string[], count: number): number {
  return words.slice(0, count).reduce((from, word) => text.indexOf(word, from) + word.length, 0);
}
