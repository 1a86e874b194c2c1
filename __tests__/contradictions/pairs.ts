import { check } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/repo.js';

export const DISCUSS = 'discuss/wave-decisions.md';
export const DESIGN = 'design/wave-decisions.md';

export function decisions(...lines) {
  return `## Key Decisions\n\n${lines.map((line, index) => `- [D${index + 1}] ${line}\n`).join('')}`;
}

export function featureFiles(id, files) {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [`docs/feature/${id}/${path}`, text]),
  );
}

/** Checks many features in one run, and returns the findings of each. */
export function findingsByFeature(features, others = {}) {
  const files = features.map((own, index) => featureFiles(`f${index}`, own));
  const report = check(
    writeFiles(tempFolder(), Object.assign({}, others, ...files)),
    '--only',
    'contradictions',
  );
  return features.map((_, index) =>
    report.findings.filter(({ feature }) => feature === `f${index}`),
  );
}

/** Such as "error choice". */
export function outcomesOf(findings) {
  return findings.map(({ severity, rule }) => `${severity} ${rule.replace('contradictions/', '')}`);
}
