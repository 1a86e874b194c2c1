import {
  type Definition,
  definitionsIn,
  mayDefine,
  splitInlineTests,
} from '../../formats/code/definitions.js';
import { isUsedBesideDefinition, namesUsedIn } from '../../formats/code/mentions.js';
import { markerLines } from '../../formats/code/scaffold-markers.js';
import type { Change } from '../../project/change.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isInstalled, isProductionCode } from '../../project/code/test-side.js';
import { editsBy, hasStepCommits, stepWorkOf } from '../../project/commits/step-work.js';
import type { Project } from '../../project/project.js';
import { mayBeWiredLater } from '../../project/results/proof/planned-wiring.js';
import { hasOutsideCallers } from '../../project/results/proof/public-surface.js';
import type { Rule } from '../rule.js';

interface Added extends Definition {
  readonly path: string;
}

export const unwired: Rule = {
  id: 'tests/unwired',
  summary: 'A delivered step adds a function or class that only tests use.',
  why: 'Its tests pass, yet no user can reach it: the call that wires it into the product is missing.',
  fix: 'Call it from the code behind the driving port, and test through that port. Or remove it.',
  levels: { recommended: 'notice', strict: 'notice' },
  alwaysNew: true,
  *run({ project, change }) {
    if (!change || !hasStepCommits(change)) return;
    const changed = [...change.paths].filter(isProductionCode);
    const suspects = addedDefinitions(change, changed).filter(
      (added) =>
        !isWiredBy(project, changed, added) && !hasOutsideCallers(project, added.path, added),
    );
    const due = suspects.flatMap((added) => {
      const work = stepWorkOf(change).findLast(({ commits }) =>
        editsBy(change, commits).some(({ path }) => path === added.path),
      );
      return work && !mayBeWiredLater(change, work, added) ? { added, work } : [];
    });
    if (due.length === 0) return;
    const names = due.map(({ added }) => added.name);
    const holders = project.snapshot.search(names).filter((path) => !isInstalled(path));
    for (const { added, work } of due) {
      const { name, path, line } = added;
      const own = holders.filter((each) => project.snapshot.peek(each)?.includes(name));
      if (isWiredBy(project, own, added)) continue;
      const test = own.find((each) => usesIn(project, each).byTests.has(name));
      if (test === undefined) continue;
      yield {
        subject: name,
        feature: work.feature?.id,
        path,
        line,
        related: [{ path: test, line: null, text: `uses ${name}` }],
        message: `Step ${work.id} adds ${name}, which tests use and no production code does. Call it from the code behind the driving port, or remove it.`,
      };
    }
  },
};

/** Those that the base lacks, or had only in a scaffold that the change fills in. */
function addedDefinitions({ base, head }: Change, paths: readonly string[]): Added[] {
  const readable = (project: Project): string[] => {
    const known = paths.filter(mayDefine);
    project.snapshot.preload(known);
    return known.filter((path) => project.snapshot.peek(path) !== undefined);
  };
  const isScaffold = (project: Project, path: string): boolean =>
    (project.parse(path, markerLines) ?? []).length > 0;
  // A scaffold's file can hold finished code too, which stays as it is.
  const old = new Set(
    readable(base).flatMap((path) =>
      (base.parse(path, definitionsIn) ?? []).map(({ name, source }) =>
        isScaffold(base, path) ? source : name,
      ),
    ),
  );
  return readable(head)
    .filter((path) => !isScaffold(head, path))
    .flatMap((path) => (head.parse(path, definitionsIn) ?? []).map((each) => ({ ...each, path })))
    .filter(({ name, source }) => !old.has(name) && !old.has(source));
}

function isWiredBy(project: Project, paths: readonly string[], added: Added): boolean {
  return paths.some((path) => {
    if (!project.snapshot.peek(path)?.includes(added.name)) return false;
    const { code, byProduction } = usesIn(project, path);
    return path === added.path
      ? isUsedBesideDefinition(code, path, added)
      : byProduction.has(added.name);
  });
}

interface Uses {
  readonly code: string;
  readonly byProduction: ReadonlySet<string>;
  readonly byTests: ReadonlySet<string>;
}

function usesIn(project: Project, path: string): Uses {
  return project.parse(path, readUses) ?? readUses('', path);
}

const AGENT_INSTRUCTIONS = /(?:^|\/)(?:agents|commands|skills)\//;

// Templates, settings and an agent plugin's instructions count as production: each can call code.
function readUses(text: string, path: string): Uses {
  const role = roleOf(path);
  const isProse = role === 'document' && !AGENT_INSTRUCTIONS.test(path);
  const { code, tests } = splitInlineTests(isProse ? '' : text, path);
  return {
    code,
    byProduction: namesUsedIn(role === 'test' ? '' : code, path),
    byTests: namesUsedIn(role === 'test' && mayDefine(path) ? code + tests : tests, path),
  };
}
