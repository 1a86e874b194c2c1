import { unique } from '../../collections.js';
import { titleKey, titleKeysIn, wordsOf } from '../../formats/code/titles.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';

// A runner writes "A grower is warned" as test_a_grower_is_warned, aGrowerIsWarned() or the like.

const SEPARATOR = / › | > | - | \+ |::|: |[./]/;
const PARAMETERS = /\[[^[\]]*\]|\([^()]*\)|#\d+/g;
const BETWEEN_SCENARIOS = / [+|] /;
const PLACEHOLDER = /<[^<>]*>/g;
const MAX_NAME = 1000;
const OPENING = 16;
// An ending of one or two words would match by chance.
const FEWEST_WORDS = 3;

/** A test's name with its letters, in which it is quick to see what the name cannot stand for. */
export interface TestName {
  readonly text: string;
  readonly letters: string;
}

export function testNameOf(name: string): TestName {
  const text = name.slice(0, MAX_NAME);
  const bare = text.replace(PARAMETERS, ' ');
  return { text, letters: bare === text ? titleKey(text) : `${titleKey(text)} ${titleKey(bare)}` };
}

/** Finds those of some scenario keys that a test's name could stand for. */
export function keyFinder(keys: Iterable<string>): (name: TestName) => string[] {
  const known = new Set(keys);
  known.delete('');
  if (known.size === 0) return () => [];
  const openings = new RegExp(unique([...known].map((key) => key.slice(0, OPENING))).join('|'));
  return ({ text, letters }) =>
    openings.test(letters) ? keysOfTest(text).filter((key) => known.has(key)) : [];
}

/** A scenario's name without its placeholders, case and punctuation. */
export function scenarioKey(name: string): string {
  const words = wordsOf(name.replace(PLACEHOLDER, ' '));
  return (words[0] === 'test' ? words.slice(1) : words).join('');
}

export function scenarioKeysOf({ scenarioName }: RoadmapStep): string[] {
  return scenarioName?.split(BETWEEN_SCENARIOS).map(scenarioKey) ?? [];
}

/** The scenario names that a test's name could stand for: its parts, and its endings. */
export function keysOfTest(name: string): string[] {
  const bare = name.slice(0, MAX_NAME).replace(PARAMETERS, ' ');
  const endings = [...new Set([name, bare])].flatMap((form) => titleKeysIn(form, FEWEST_WORDS));
  return [...bare.split(SEPARATOR).map(scenarioKey), ...endings].filter(Boolean);
}
