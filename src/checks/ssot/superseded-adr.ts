import { groupBy, memoize } from '../../collections.js';
import { adrIdOf, adrIdsIn, parseSupersession } from '../../formats/documents/adr.js';
import { type Page, parsePage } from '../../formats/documents/references.js';
import { baseName } from '../../formats/path-names.js';
import { type Document, documentsOf, passageAt } from '../../project/documents/living-documents.js';
import type { Project } from '../../project/project.js';
import type { Context, Rule } from '../rule.js';

type Citations = ReadonlyMap<string, readonly number[]>;

const KNOWS_IT_IS_PAST =
  /supersed|replac|deprecat|obsolete|retire|revert|revers|former|previous|originally|no longer|histor|withdrawn|~~/i;

const recordsById = memoize((project: Project) =>
  groupBy(
    project.files.filter((path) => path.endsWith('.md')),
    adrIdOf,
  ),
);

export const supersededAdr: Rule = {
  id: 'ssot/superseded-adr',
  summary: 'A document relies on a decision record that is superseded.',
  why: 'An agent that follows the reference builds on a decision that was taken back.',
  fix: 'Cite the record that replaced it, or say that it is superseded.',
  levels: { recommended: 'warning', strict: 'warning' },
  *run(context) {
    const { project } = context;
    const records = recordsById(project);
    const cited = documentsOf(project).map((document) => ({
      document,
      lines: citationsToJudge(context, document),
    }));
    project.snapshot.preload(
      cited.flatMap(({ lines }) => [...lines.keys()].flatMap((id) => records.get(id) ?? [])),
    );
    for (const { document, lines } of cited) {
      for (const [id, citations] of lines) {
        const record = recordMeant(records.get(id) ?? [], document, citations);
        const end = record === undefined ? undefined : project.parse(record, parseSupersession);
        if (record === undefined || !end) continue;
        // A document that says so once, or that cites the successor beside it, knows.
        const passages = citations.map((line) => passageAt(document, line));
        if (
          passages.some(
            (text) => KNOWS_IT_IS_PAST.test(text) || adrIdsIn(text).includes(end.successor ?? ''),
          )
        )
          continue;
        const isIndex =
          citations.every((line) => /^\W{0,6}ADR/i.test(document.page.prose[line - 1] ?? '')) &&
          citationsIn(document.page).has(end.successor ?? '');
        yield {
          subject: id,
          path: document.path,
          line: citations[0],
          related: [{ path: record, line: end.line, text: end.text }],
          message: `This relies on ${baseName(record)}, which is superseded. The record's status is the source of truth: cite its successor, or say that it is superseded.`,
          atMost: isIndex ? 'notice' : undefined,
        };
      }
    }
  },
};

/** An architecture document cites nearly every record, so a change reads only those that it cites anew or edits. */
function citationsToJudge(
  { project, change }: Context,
  { path, page, isGuide }: Document,
): Citations {
  if (!change || isGuide) return citationsIn(page);
  const edited = new Set([...change.paths].flatMap((changed) => adrIdOf(changed) ?? []));
  if (edited.size === 0 && !change.paths.has(path)) return new Map();
  const before = change.base.parse(change.pathBefore(path) ?? '', parsePage);
  const isAffected = (id: string): boolean =>
    edited.has(id) || !before || !citationsIn(before).has(id);
  return new Map(
    [...citationsIn(page)].filter(([id]) => recordsById(project).has(id) && isAffected(id)),
  );
}

/** The lines on which a page cites each record, by id or by its file's path. */
const citationsIn = memoize(({ prose }: Page): Citations => {
  const citations = new Map<string, number[]>();
  prose.forEach((text, index) => {
    for (const id of adrIdsIn(text)) {
      const lines = citations.get(id);
      if (lines) lines.push(index + 1);
      else citations.set(id, [index + 1]);
    }
  });
  return citations;
});

// Features often number their own records from 1, so a shared id needs the file's name.
function recordMeant(
  namesakes: readonly string[],
  { page: { prose } }: Document,
  lines: readonly number[],
): string | undefined {
  if (namesakes.length === 1) return namesakes[0];
  return namesakes.find((path) => lines.some((line) => prose[line - 1]?.includes(baseName(path))));
}
