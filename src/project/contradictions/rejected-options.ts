import { groupBy } from '../../collections.js';
import { indexOfRun, wordsIn } from '../../formats/prose/words.js';
import type { Decision } from '../decisions/decisions.js';
import type { Conflict, Sides } from './conflict.js';
import { scopeOf, statedBy } from './statement.js';

/** An option's name ends where the reason for turning it down begins. */
const REASON = /(?:,| [—–] | --? |: |\.(?: |$)| (?:which|as it|because|since)\b).*/;
const BRACKETED_REASON = / \([^()]{3,300}\)/g;
// A reason after a comma is taken for an option too, but nobody picks "too much to operate".
const OPTION_BREAK = /; |, (?!which|as |because|since|too |but |so )(?:and |or )?| or /;

/** A later decision that is the DISCUSS one again, with an option that it rejected in its place. */
export function rejectedOptionConflicts({ earlier, later }: Sides): Conflict[] {
  const byWords = groupBy(later, (decision) => wordsOf(decision).join(' '));
  return earlier.flatMap((rejecting) => {
    const words = wordsOf(rejecting);
    // A later wave that also repeats the decision uses the option for something else.
    if (byWords.has(words.join(' '))) return [];
    return optionsRejectedBy(rejecting).flatMap((option) =>
      withOptionInPlace(words, wordsIn(option), wordsIn(rejecting.topic).length)
        .flatMap((variant) => byWords.get(variant) ?? [])
        .filter((picking) => scopeOf(picking) === scopeOf(rejecting))
        .map((picking): Conflict => ({
          kind: 'choice',
          earlier: rejecting,
          later: picking,
          values: [`${option} rejected`, option],
        })),
    );
  });
}

function wordsOf(decision: Decision): string[] {
  return wordsIn(statedBy(decision)?.text ?? '');
}

function optionsRejectedBy(decision: Decision): string[] {
  return (statedBy(decision)?.rejected ?? [])
    .flatMap((list) => list.replace(BRACKETED_REASON, '').split(OPTION_BREAK))
    .map((option) => option.replace(REASON, '').trim());
}

/** The statement with its answer, or a few words of it, replaced by the option. */
function withOptionInPlace(words: string[], option: string[], topicLength: number): string[] {
  if (option.length === 0 || indexOfRun(words, option) !== -1) return [];
  const spans = topicLength > 0 && topicLength < words.length ? [[topicLength, words.length]] : [];
  for (let start = topicLength; start < words.length; start++) {
    for (let end = start + 1; end <= Math.min(words.length, start + option.length + 1); end++) {
      if (words.length - (end - start) >= 2) spans.push([start, end]);
    }
  }
  return spans.map(([start, end]) =>
    [...words.slice(0, start), ...option, ...words.slice(end)].join(' '),
  );
}
