import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding, Observation, Rule, Severity } from '../checks/rule.js';
import { broken, brokenObservations } from '../checks/test-results/broken.js';
import { noResults, observationOf, partialResults } from '../checks/test-results/no-results.js';
import { testCounts, testSections } from '../checks/test-results/summary.js';
import { unique } from '../collections.js';
import { InputError } from '../errors.js';
import { DEFAULT_CONFIG } from '../formats/settings/config.js';
import type { Project } from '../project/project.js';
import { SourceIndex } from '../project/results/classifier/source-index.js';
import { resolveFolder } from '../repo/repository.js';
import { findReportFiles } from '../run/report-files.js';
import { toFinding } from './findings.js';
import { EMPTY_REPORT, type Report } from './report.js';
import { evidenceFrom, readReportFile } from './test-runs/read-results.js';
import { Workspace } from './workspace.js';

/** Classifies reports without the gate's policy: BROKEN tests and missing results fail, RED does not. */
export function classifyReports(dir: string, globs: readonly string[]): Report {
  const root = resolveFolder(dir);
  const files = globs.flatMap((glob) => {
    const found = findReportFiles(root, glob);
    if (found.length === 0) throw new InputError(`no such report: ${glob}`);
    return found;
  });
  const readings = unique(files).map((file) => ({
    ...readReportFile(root, file),
    swept: files.length > 1,
  }));
  const project = projectAt(root);
  const settings = (project?.config ?? DEFAULT_CONFIG).tests;
  const { tests, problems, doubts } = evidenceFrom(
    readings,
    new SourceIndex(project, root),
    settings,
  );
  const findings = [
    ...findingsAt('error', broken, brokenObservations(tests)),
    ...findingsAt('error', noResults, problems.map(observationOf)),
    ...findingsAt('warning', partialResults, doubts.map(observationOf)),
  ];
  const fails = findings.some(({ blocking }) => blocking);
  return {
    ...EMPTY_REPORT,
    verdict: fails ? 'fail' : 'pass',
    checks: [{ name: 'tests', status: fails ? 'failed' : 'passed', figure: testCounts(tests) }],
    findings,
    tests,
    sections: testSections(tests),
  };
}

/** At the top of a repository, its files and configuration are used too. */
function projectAt(dir: string): Project | null {
  if (!['.git', '.github/wavegate.yml'].some((name) => existsSync(join(dir, name)))) return null;
  const whole = { base: null, head: null, config: null, preset: null, features: [] };
  return new Workspace({ dir, ...whole }).view.project;
}

function findingsAt(level: Severity, rule: Rule, observations: readonly Observation[]): Finding[] {
  return observations.map((seen) =>
    toFinding(rule, seen, { level, isNew: true, waived: undefined, failOn: 'error' }),
  );
}
