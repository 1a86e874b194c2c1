import { memoize, unique } from '../../collections.js';
import { roleOf } from '../../project/code/file-roles.js';
import { type Document, documentsOf } from '../../project/documents/living-documents.js';
import type { Project } from '../../project/project.js';
import { shortCommit } from '../../wording.js';
import type { Rule } from '../rule.js';

const DAY = 24 * 60 * 60 * 1000;
const STALE_AFTER_DAYS = 90;
const MAX_CODE_ROOTS = 200;
const LAST_UPDATED =
  /(?:^\W{0,6}|[|·] \W{0,2})last[ _-](?:updated?|modified|revised|reviewed)(?: on)?\W{1,6}(\d{4}-\d\d-\d\d|(?:\d\d? )?[a-z]{3,9} (?:\d\d?,? )?\d{4})/i;

const lastCodeCommit = memoize(({ files, history }: Project) => {
  const code = files.filter((path) => roleOf(path) === 'production');
  const roots = unique(code.map((path) => path.split('/')[0] ?? path)).slice(0, MAX_CODE_ROOTS);
  return roots.length === 0 ? undefined : history?.log(['--max-count=1'], roots)[0];
});

export const lastUpdated: Rule = {
  id: 'ssot/last-updated',
  summary: `A document's "last updated" date is more than ${STALE_AFTER_DAYS} days older than the code.`,
  why: 'The code has moved on since anyone compared the document with it.',
  fix: 'Review the document against the code and set the date, or drop the date and let git tell.',
  levels: { recommended: 'notice', strict: 'warning' },
  *run({ project }) {
    for (const document of documentsOf(project)) {
      const stated = latestDateIn(document);
      const commit = stated && lastCodeCommit(project);
      if (!commit || commit.commitTime - stated.time <= STALE_AFTER_DAYS * DAY) continue;
      const changed = new Date(commit.commitTime).toISOString().slice(0, 10);
      yield {
        subject: stated.date,
        path: document.path,
        line: stated.line,
        message: `This was last updated ${stated.date}, but commit ${shortCommit(commit.id)} changed the code on ${changed}. The code is the source of truth: review the document, then set the date.`,
      };
    }
  },
};

function latestDateIn({
  page: { prose },
}: Document): { date: string; time: number; line: number } | undefined {
  const dates = prose.flatMap((text, index) => {
    const date = LAST_UPDATED.exec(text)?.[1];
    const time = date === undefined ? NaN : Date.parse(date.includes('-') ? date : `${date} UTC`);
    return date === undefined || Number.isNaN(time) ? [] : [{ date, time, line: index + 1 }];
  });
  return dates.sort((left, right) => right.time - left.time)[0];
}
