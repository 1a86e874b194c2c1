import { memoize, unique } from '../../collections.js';
import type { Feature } from '../../project/features/features.js';
import type { Project } from '../../project/project.js';
import { acceptanceFilesOf } from '../../project/scenarios/acceptance.js';
import { withGherkin } from '../../project/scenarios/suite.js';
import { shortList } from '../../wording.js';
import type { Rule } from '../rule.js';
import { groupedByFile, type Offence } from './observe.js';

const TECHNICAL_WORDS = ['API', 'database', 'endpoint', 'schema'];
// What a user types or sees, and an outline's placeholders, are data rather than language.
const DATA = /"[^"]{0,300}"|“[^”]{0,300}”|`[^`]{0,300}`|<[^<>]{0,60}>|(?<!\w)'[^']{0,300}'(?!\w)/g;

function patternOf(phrases: readonly string[]): RegExp {
  const escaped = phrases
    .toSorted((left, right) => right.length - left.length)
    .map((phrase) =>
      phrase
        .trim()
        .replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')
        .replace(/[ -]+/g, '[ -]'),
    );
  const any = escaped.length > 0 ? escaped.join('|') : '(?!)';
  return new RegExp(String.raw`(?<![\p{L}\d_])(?:${any})s?(?![\p{L}\d_])`, 'giu');
}

const vocabularyOf = memoize(({ config }: Project) => ({
  allowed: patternOf(config.scenarios.allowedWords),
  technical: patternOf([...TECHNICAL_WORDS, ...config.scenarios.technicalWords]),
}));

function technicalLines(feature: Feature): (Offence & { words: readonly string[] })[] {
  const { allowed, technical } = vocabularyOf(feature.project);
  return acceptanceFilesOf(feature).flatMap(({ path, name, line, scenarios }) => {
    const backgrounds = unique(scenarios.map(({ background }) => background));
    const sentences = unique([
      { text: name, line },
      ...backgrounds.flat(),
      ...scenarios.flatMap((one) => [{ text: one.name, line: one.line }, ...one.steps]),
    ]);
    return sentences
      .flatMap(({ text, line: at }) => {
        if (text.search(technical) === -1) return [];
        const words = text.replace(DATA, ' ').replace(allowed, ' ').match(technical);
        return words ? [{ path, line: at, text, words }] : [];
      })
      .sort((left, right) => left.line - right.line);
  });
}

export const technicalLanguage: Rule = {
  id: 'scenarios/technical-language',
  summary: 'A name or step says API, database, endpoint or schema.',
  why: 'A scenario about the machinery breaks when the machinery changes, and users cannot confirm it.',
  fix: "Say what the user does and sees. If the word is the product's own, list it under scenarios.allowedWords.",
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(context, withGherkin(context), technicalLines, (offences) => {
      const words = unique(
        offences.flatMap((one) => one.words).map((word) => `"${word.toLowerCase()}"`),
      );
      return `Scenarios use technical words: ${shortList(words)}. Say what the user does and sees, or list the product's own words under scenarios.allowedWords.`;
    }),
};
