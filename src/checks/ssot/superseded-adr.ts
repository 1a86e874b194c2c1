import { groupBy, memoize } from '../../collections.js';
import { adrIdOf, adrIdsIn, parseSupersession } from '../../formats/adr.js';
import { baseName } from '../../formats/path-names.js';
import type { Project } from '../../project/project.js';
import type { Rule } from '../rule.js';
import { type Document, documentsOf, passageAt } from './documents.js';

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
  *run({ project }) {
    const records = recordsById(project);
    const cited = documentsOf(project).map((document) => ({
      document,
      lines: citationsIn(document),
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
          citations.every((line) => /^\W{0,6}ADR/i.test(document.prose[line - 1] ?? '')) &&
          lines.has(end.successor ?? '');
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

/** The lines on which a document cites each record, by id or by a link to its file. */
function citationsIn({ prose, links }: Document): Map<string, number[]> {
  const citations = [
    ...prose.flatMap((text, index) =>
      /adr/i.test(text) ? adrIdsIn(text).map((id) => ({ id, line: index + 1 })) : [],
    ),
    ...links.flatMap(({ target, line }) => {
      const id = adrIdOf(target.split('#')[0] ?? '');
      return id === undefined ? [] : [{ id, line }];
    }),
  ];
  return new Map(
    [...groupBy(citations, ({ id }) => id)].map(([id, own]) => [id, own.map(({ line }) => line)]),
  );
}

// Features often number their own records from 1, so a shared id needs the file's name.
function recordMeant(
  namesakes: readonly string[],
  { prose }: Document,
  lines: readonly number[],
): string | undefined {
  if (namesakes.length === 1) return namesakes[0];
  return namesakes.find((path) => lines.some((line) => prose[line - 1]?.includes(baseName(path))));
}
