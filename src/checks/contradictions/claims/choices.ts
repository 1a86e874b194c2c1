import { groupBy, memoize } from '../../../collections.js';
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

function singular(word: string): string {
  return word.length > 3 && word.endsWith('s') ? word.slice(0, -1) : word;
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
  return groupBy([...configured, ...builtIn], ({ words }) =>
    singular(words[0]?.toLowerCase() ?? ''),
  );
});

export function picksIn(text: string, config: Config): Pick[] {
  const spellings = spellingsByWord(config);
  const written = text.match(WORD) ?? [];
  const plain = written.map((word) => singular(word.toLowerCase()));
  const picks: Pick[] = [];
  for (let at = 0; at < plain.length; at++) {
    const matches = spellings
      .get(plain[at] ?? '')
      ?.filter(({ words, exactCase }) =>
        words.every((word, next) =>
          exactCase ? written[at + next] === word : plain[at + next] === singular(word),
        ),
      );
    if (!matches?.length) continue;
    // "React Native" is not also "React".
    const length = Math.max(...matches.map(({ words }) => words.length));
    const found = [...text.matchAll(WORD)];
    const end = (found[at + length - 1]?.index ?? 0) + (written[at + length - 1]?.length ?? 0);
    for (const { group, option, words } of matches) {
      if (words.length < length) continue;
      picks.push({ group, option, text: text.slice(found[at]?.index, end) });
    }
    at += length - 1;
  }
  return picks;
}
