import { isDeepStrictEqual } from 'node:util';
import { loosened } from '../checks/gate/loosened.js';
import { levelOf } from '../checks/levels.js';
import type { Context, Finding, Observation, Rule } from '../checks/rule.js';
import { groupBy } from '../collections.js';
import { parseYaml } from '../formats/data/data.js';
import type { Project } from '../project/project.js';
import { count, excerpt, shortList } from '../wording.js';
import { findingsOf, toFinding } from './findings.js';
import type { FailOn } from './options.js';
import type { Workspace } from './workspace.js';

/** What the change does to the gate itself, judged by the configuration that it started from. */
export function looseningFindings(
  workspace: Workspace,
  context: Context,
  rules: readonly Rule[],
  findings: readonly Finding[],
  failOn: FailOn,
): Finding[] {
  const { base, head } = workspace.configs;
  const level = levelOf(loosened, base);
  if (level === 'off' || !context.change) return [];
  const before =
    base === head ? context : { ...workspace.viewUnder(base), evidence: context.evidence };
  const observations = [
    ...loosened.run(before),
    ...addedConfigWaivers(workspace, context.project),
    ...(base === head
      ? []
      : silencedErrors(
          workspace,
          rules.flatMap((rule) => findingsOf(rule, before, 'error')),
          findings,
        )),
  ];
  return observations.map((seen) =>
    toFinding(loosened, seen, { level, isNew: true, waived: undefined, failOn }),
  );
}

function addedConfigWaivers(
  { configs: { base, head, path } }: Workspace,
  project: Project,
): Observation[] {
  return head.ignore.flatMap((waiver, index) => {
    if (path === null || base.ignore.some((known) => isDeepStrictEqual(known, waiver))) return [];
    const file = project.parse(path, parseYaml);
    const scope =
      [waiver.feature, waiver.path, waiver.commit].filter(Boolean).join(', ') ||
      'the whole repository';
    return {
      subject: JSON.stringify(waiver),
      path,
      line: file && 'lineOf' in file ? file.lineOf(['ignore', index]) : null,
      message: `This change adds a waiver of ${waiver.rule} for ${scope}: "${excerpt(waiver.reason)}". Confirm that it is wanted.`,
    };
  });
}

function silencedErrors(
  workspace: Workspace,
  underBase: readonly Finding[],
  underHead: readonly Finding[],
): Observation[] {
  // An error that a new waiver covers is already shown as that waiver.
  const shown = new Set(
    underHead
      .filter(({ blocking, waived }) => blocking || waived !== undefined)
      .map(({ fingerprint }) => fingerprint),
  );
  const silenced = underBase.filter(
    ({ blocking, fingerprint }) => blocking && !shown.has(fingerprint),
  );
  return [...groupBy(silenced, ({ rule }) => rule)].map(([rule, errors]) => ({
    subject: rule,
    path: workspace.configs.path,
    message: `This change's edit of the configuration silences ${count(errors.length, 'error')} of ${rule} (${shortList(
      errors.map(({ path, feature }) => path ?? feature ?? 'the repository'),
      3,
    )}). Confirm that it is wanted.`,
    related: errors.flatMap(({ path, line, message }) =>
      path === null ? [] : [{ path, line, text: message }],
    ),
  }));
}
