import type {
  Import,
  SourceLine,
  StepDefinition,
} from '../../formats/scenarios/step-definitions.js';
import type { Feature } from '../../project/features/features.js';
import { stepFilesOf } from '../../project/scenarios/definition-files.js';
import { withGherkin } from '../../project/scenarios/suite.js';
import type { Rule } from '../rule.js';
import { groupedByFile, type Offence, quoted, unlessStrict } from './observe.js';

const OUTER_LAYER = /(?:^|[./])(?:adapters?|infrastructure|infra)(?:[./]|$)/i;
const DRIVEN_LAYER =
  /(?:^|[./])(?:adapters?[./](?:driven|out|outbound|secondary)|(?:driven|outbound|secondary)[_-]adapters?|driven)(?:[./]|$)/i;
const DRIVEN_NAME =
  /store|storage|repositor|persist|gateway|client|sql|postgres|mongo|redis|smtp|\bdb\b/i;
const DRIVING_OR_DOUBLE =
  /driving|inbound|primary|\bcli\b|\bports?\b|fake|stub|mock|memory|\btests?\b/i;
const PATH_EDIT = /^[ \t]*sys\.path(?:\.(?:insert|append|extend)\(|\[[^\]]{0,20}\] ?=| ?\+?=)/;
const NOQA = /# ?noqa\b/i;
const FILE_WIDE_NOQA = /^# ?(?:ruff|flake8): ?noqa\b/im;

function only(kind: string, steps: readonly StepDefinition[]): StepDefinition[] {
  return steps.filter(({ kinds }) => kinds.includes(kind));
}

function namesIn({ code }: SourceLine): string[] {
  return (code.match(/[\w$.]+/g) ?? []).flatMap((name) => [
    name.split('.', 1).join(''),
    name.replace(/\.\w+$/, ''),
  ]);
}

function isDrivenAdapter({ module }: Import): boolean {
  const seemsDriven =
    OUTER_LAYER.test(module) && DRIVEN_NAME.test(module) && !DRIVING_OR_DOUBLE.test(module);
  return seemsDriven || (DRIVEN_LAYER.test(module) && !/\bports?\b/.test(module));
}

function adaptersInWhen(feature: Feature): Offence[] {
  return stepFilesOf(feature, /adapter|infra|driven/i).flatMap(({ path, imports, steps }) => {
    const lines = only('when', steps).flatMap((step) => step.lines);
    const inWhen = new Set(lines.map(({ line }) => line));
    // An error type is caught there, which does not drive the adapter.
    const used = new Set(
      lines.flatMap(namesIn).filter((name) => !/(?:Error|Exception)$/.test(name)),
    );
    return imports
      .filter(isDrivenAdapter)
      .filter(
        ({ line, names, isTopLevel }) =>
          (isTopLevel || inWhen.has(line)) && names.some((name) => used.has(name)),
      )
      .map(({ line, text, module }) => {
        const guess = unlessStrict(feature.project, 'notice') ?? 'warning';
        return { path, line, text, atMost: DRIVEN_LAYER.test(module) ? undefined : guess };
      });
  });
}

export const whenUsesAdapter: Rule = {
  id: 'scenarios/when-uses-adapter',
  summary: 'A When step imports a driven adapter, or uses one that its file imports.',
  why: 'The step then goes around the driving port, and passes even if the application never calls the adapter.',
  fix: 'Call the application in When steps. Build adapters in a fixture or a Given step.',
  levels: { recommended: 'warning', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withGherkin(context),
      adaptersInWhen,
      (offences) =>
        `A When step uses a driven adapter: ${quoted(offences)}. Call the application there, and build adapters in a fixture or a Given step.`,
    ),
};

function capsysInThen(feature: Feature): Offence[] {
  return stepFilesOf(feature, /capsys/).flatMap(({ path, steps }) =>
    only('then', steps).flatMap(({ lines }) => {
      const use = lines.find((line) => namesIn(line).includes('capsys'));
      return use ? [{ path, line: use.line, text: use.text }] : [];
    }),
  );
}

export const capsysInThenStep: Rule = {
  id: 'scenarios/capsys-in-then',
  summary: 'A pytest-bdd Then step takes capsys.',
  why: 'Reading the capture empties it, and it may start only after the When step has printed. So the step can see no output.',
  fix: 'Read capsys in the When step, and hand the output to the Then steps through a fixture.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withGherkin(context),
      capsysInThen,
      (offences) =>
        `A Then step takes capsys: ${quoted(offences)}. Read the output in the When step, and pass it on.`,
    ),
};

function lateImports(feature: Feature): Offence[] {
  return stepFilesOf(feature, /sys\.path/).flatMap(({ path, lines, imports }) => {
    const firstFunction =
      lines.find(({ code }) => /^(?:def|async|class) /.test(code))?.line ?? Infinity;
    const edit = lines.find(
      ({ code, line }) => PATH_EDIT.test(code) && (line < firstFunction || code.startsWith('sys')),
    );
    if (!edit || FILE_WIDE_NOQA.test(feature.project.snapshot.peek(path) ?? '')) return [];
    return imports
      .filter(({ line, text, isTopLevel }) => isTopLevel && line > edit.line && !NOQA.test(text))
      .map(({ line, text }) => ({ path, line, text }));
  });
}

export const importNeedsNoqa: Rule = {
  id: 'scenarios/import-needs-noqa',
  summary: 'In step definitions, an import after an edit of sys.path has no "# noqa".',
  why: 'A linter that fixes files moves or deletes such an import, and the steps no longer load.',
  fix: 'Add "# noqa" to the import, or make the edit of sys.path unnecessary.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withGherkin(context),
      lateImports,
      (offences) =>
        `An import follows an edit of sys.path: ${quoted(offences)}. Add "# noqa", so that no linter moves or deletes it.`,
    ),
};
