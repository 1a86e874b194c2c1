import { memoize } from '../../collections.js';
import type { Block } from '../../formats/markdown/markdown.js';
import type { Feature } from '../features/features.js';
import { waveTexts } from '../features/wave-texts.js';
import { type Wave } from '../features/waves.js';
import { isDecisionFile } from './decisions.js';
import { sectionRoleOf } from './sections.js';
import { liveText, sentencesOf } from './statement.js';

/** A passage in which a later wave says that it changes something. */
export interface ChangeNote {
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  readonly text: string;
}

// Such a section in DISCUSS is about what came before DISCUSS.
const NOTING_WAVES: readonly Wave[] = ['spike', 'design', 'devops', 'distill'];
const NOTE_FILE = /\/upstream-(?:changes|issues)\.md$/i;

export const CHANGE_VERB =
  /\b(?:supersed|amend|overrid|overrul|revise|refine[sdm]|correct(?:s|ed|ion)|declin|replace[sd]|revers|relax|deviat|depart|withdr[ae]w|overturn|changed\b|changes\b|no longer)/i;
const DENIES_CHANGE =
  /\b(?:unchanged|unaffected|stands?|holds?|still appl(?:y|ies)|honou?red|upheld|confirmed|intact|as (?:is|written)|not (?:changed|affected)|no (?:\w+ ){0,4}(?:changes?d?|contradictions?))\b|^none\b|\b0 contradictions/i;
const STATES_CHANGE =
  /\b(?:now|instead|but|except|however|becomes?|no longer|supersed\w+|not hold)\b|→|->/i;

export const changeNotesOf = memoize((feature: Feature): readonly ChangeNote[] =>
  NOTING_WAVES.flatMap((wave) =>
    waveTexts(feature, wave, {
      file: (path) => isChangeNoteFile(path) || isDecisionFile(path),
      section: ({ headings, text }, path) =>
        isChangeNoteFile(path) || sectionRoleOf(headings) === 'changes' || text.includes('DISCUSS'),
    }),
  ).flatMap(({ path, blocks }) =>
    blocks.flatMap((block) => {
      if (!isChangeNoteFile(path) && !isNote(block)) return [];
      const text = liveText(block.text);
      return text === '' ? [] : { path, line: block.line, endLine: block.endLine, text };
    }),
  ),
);

export function isChangeNoteFile(path: string): boolean {
  return NOTE_FILE.test(path);
}

export function withoutDenials(text: string): string {
  return sentencesOf(text)
    .filter((sentence) => !DENIES_CHANGE.test(sentence) || STATES_CHANGE.test(sentence))
    .join(' ');
}

function isNote({ kind, headings, text }: Block): boolean {
  if (kind === 'code') return false;
  if (sectionRoleOf(headings) === 'changes') return true;
  return (
    text.includes('DISCUSS') &&
    CHANGE_VERB.test(text) &&
    sentencesOf(liveText(text)).some((part) => part.includes('DISCUSS') && CHANGE_VERB.test(part))
  );
}
