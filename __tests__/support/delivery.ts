import { check } from './cli.js';

export const FIVE_PHASES = ['PREPARE', 'RED_ACCEPTANCE', 'RED_UNIT', 'GREEN', 'COMMIT'];
export const MARKER = '__SCAFFOLD__ = True\n';

export const roadmapPath = (feature) => `docs/feature/${feature}/deliver/roadmap.json`;
export const logPath = (feature) => `docs/feature/${feature}/deliver/execution-log.json`;

/** `time` is on the day of a test repository's commits, which start at noon. */
export function event(sid, p, d = 'PASS', time = '09:10:11') {
  const s = /^(?:NOT_APP|APPROVED|BLOCKED|CHECKPOINT)/.test(d) ? 'SKIPPED' : 'EXECUTED';
  return { sid, p, s, d, t: `2026-03-02T${time}Z` };
}

export const cycle = (sid, time) => FIVE_PHASES.map((phase) => event(sid, phase, 'PASS', time));

/** A step is an id, or an object. */
export function roadmap(feature, ...steps) {
  const listed = steps.map((step) => (typeof step === 'string' ? { id: step } : step));
  return { [roadmapPath(feature)]: { phases: [{ id: '01', steps: listed }] } };
}

export const log = (feature, ...events) => ({ [logPath(feature)]: { events: events.flat() } });

export const stepMessage = (feature, id = '01-01') => `feat(${feature}): work\n\nStep-ID: ${id}`;

export const checkDelivery = (repo, ...flags) => check(repo, '--only', 'steps,scaffolds', ...flags);

/** The severities of one rule's new findings, by feature. */
export function levelsOf(report, rule, keyOf = ({ feature }) => feature) {
  const levels = {};
  for (const finding of report.findings) {
    if (finding.rule !== rule || !finding.new) continue;
    const key = keyOf(finding);
    levels[key] = [levels[key], finding.severity].filter(Boolean).join(' ');
  }
  return levels;
}

/** What a table of `[name, input, level]` rows expects; a row with no level expects nothing. */
export const expectedLevels = (rows) =>
  Object.fromEntries(rows.filter((row) => row[2]).map(([name, , level]) => [name, level]));

export const merged = (parts) => Object.assign({}, ...parts);
