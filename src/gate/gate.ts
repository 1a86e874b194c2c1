import type { Check } from '../checks/check.js';
import { levelOf } from '../checks/levels.js';
import { CHECKS, GATE_RULES } from '../checks/registry.js';
import { checkOf, type Context, type Finding } from '../checks/rule.js';
import { groupBy } from '../collections.js';
import { hidingSecrets } from '../judge/secrets.js';
import type { Evidence } from '../project/evidence.js';
import { summarize } from '../project/features/feature-summary.js';
import { featuresOf } from '../project/features/features.js';
import { adviceOnNoFeatures } from '../project/features/no-features.js';
import { boardOf, boardSections } from './board.js';
import { byImportance, findingsOf } from './findings.js';
import { gatherJudge } from './gather-judge.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import { type CheckResult, EMPTY_REPORT, NOT_SELECTED, type Report } from './report.js';
import { underBaseSettings } from './settings-edit.js';
import { gatherTests } from './test-runs/gather-tests.js';
import { type OpenFolder, openFolder, Workspace } from './workspace.js';

export function runGate(
  options: GateOptions,
  host: Host,
  folder: OpenFolder = openFolder(options.dir, host.gitSettings),
): Promise<Report> {
  return runGateIn(new Workspace(options, folder), options, host);
}

export async function runGateIn(
  workspace: Workspace,
  options: GateOptions,
  host: Host,
): Promise<Report> {
  const chosen = CHECKS.filter(
    ({ name }) => options.only.length === 0 || options.only.includes(name),
  );
  const context: Context = {
    ...workspace.view,
    evidence: await gatherEvidence(workspace, options, host, chosen),
  };

  const all = [...chosen.flatMap((check) => check.rules), ...GATE_RULES];
  const rules = all.filter((rule) => !rule.guardsSettings);
  const guards = all.filter((rule) => rule.guardsSettings);
  const judged = rules.flatMap((rule) => findingsOf(rule, context, options.failOn));
  const guarded = underBaseSettings(workspace, context, rules, judged);
  const findings = [
    ...guards.flatMap((rule) => findingsOf(rule, guarded, options.failOn)),
    ...judged,
  ]
    .filter(
      ({ feature }) =>
        options.features.length === 0 || feature === null || options.features.includes(feature),
    )
    .sort(byImportance);

  const byCheck = groupBy(findings, ({ rule }) => checkOf(rule));
  const own = ({ name }: Check): Finding[] => byCheck.get(name) ?? [];
  const report: Report = {
    ...EMPTY_REPORT,
    verdict: findings.some(({ blocking }) => blocking) ? 'fail' : 'pass',
    base: context.change?.base.snapshot.commit ?? null,
    head: context.project.snapshot.commit,
    checks: CHECKS.map((check) =>
      chosen.includes(check)
        ? resultOf(check, context, own(check))
        : { name: check.name, status: 'skipped', reason: NOT_SELECTED },
    ),
    findings,
    features: context.features.map(summarize),
    sections: [
      ...boardSections(boardOf(context.features)),
      ...chosen.flatMap((check) => check.sections?.(context, own(check)) ?? []),
    ],
    note: noteOn(context, findings),
  };
  return chosen.reduce(
    (partial, check) => ({ ...partial, ...check.data?.(context, own(check)) }),
    report,
  );
}

async function gatherEvidence(
  workspace: Workspace,
  options: GateOptions,
  host: Host,
  chosen: readonly Check[],
): Promise<Evidence> {
  const runs = (name: string): boolean => chosen.some((check) => check.name === name);
  // The judge goes first, so that no code of the change has run when its key is used.
  const judge = runs('contradictions') ? await gatherJudge(workspace, options, host) : null;
  const runCommand = options.judge
    ? hidingSecrets(host.runCommand, options.judge)
    : host.runCommand;
  return {
    ...(runs('tests')
      ? await gatherTests(workspace, options, { ...host, runCommand })
      : { tests: null, proof: null }),
    judge,
    description: options.description,
    maxScaffolds: options.maxScaffolds,
    pushed: options.pushed,
  };
}

function resultOf(check: Check, context: Context, findings: readonly Finding[]): CheckResult {
  const { name } = check;
  if (findings.some(({ blocking }) => blocking))
    return { name, status: 'failed', figure: check.figure(context, findings) };
  const allOff = check.rules.every((rule) => levelOf(rule, context.project.config) === 'off');
  const reason = allOff ? 'its rules are off' : check.skipReason(context);
  return reason === undefined
    ? { name, status: 'passed', figure: check.figure(context, findings) }
    : { name, status: 'skipped', reason };
}

function noteOn({ project, evidence }: Context, findings: readonly Finding[]): string | undefined {
  if (featuresOf(project).length > 0) return undefined;
  const missing = `no nWave features under ${project.featureRoots.join('/ or ')}/.`;
  const note =
    findings.length === 0 && !evidence.tests
      ? `Nothing to check: ${missing}`
      : `There are ${missing}`;
  return [note, adviceOnNoFeatures(project) ?? []].flat().join(' ');
}

/** With fail-on never, a report may fail and the run still passes. */
export function failsRun({ verdict }: Report, { failOn }: GateOptions): boolean {
  return verdict === 'fail' && failOn !== 'never';
}
