import type { Location, Log, ReportingDescriptor, Result } from 'sarif';
import { RULES } from '../checks/registry.js';
import { checkOf, type Finding, type Rule } from '../checks/rule.js';
import type { Report } from '../gate/report.js';
import { VERSION } from '../version.js';
import { markdownText, uriPath } from './escape.js';
import { renderJson } from './json.js';
import { messageInFull, type Place, placeOf } from './overview.js';

const LEVELS = { error: 'error', warning: 'warning', notice: 'note', off: 'none' } as const;
// Code scanning refuses a file that goes past these.
const MOST_RESULTS = 25_000;
const MOST_LOCATIONS = 1000;

/** SARIF 2.1.0. `prefix` leads from the top of the repository to the checked folder. */
export function renderSarif(report: Report, prefix = ''): string {
  // Code scanning ignores `suppressions`, and would open an alert for a waived finding.
  const open = report.findings.filter(({ waived }) => waived === undefined);
  const findings = open.slice(0, MOST_RESULTS);
  const seen = new Map<string, number>();
  const results = findings.map((finding): Result => {
    // Two copies of one fault in one file share a fingerprint, and must stay two alerts.
    const copy = (seen.get(finding.fingerprint) ?? 0) + 1;
    seen.set(finding.fingerprint, copy);
    const identity = `${finding.fingerprint}:${copy}`;
    return {
      ...resultOf(finding, prefix),
      // Code scanning reads only the first of these.
      partialFingerprints: { primaryLocationLineHash: identity, 'wavegate/v1': identity },
      baselineState: report.base === null ? undefined : finding.new ? 'new' : 'unchanged',
    };
  });
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'wavegate', version: VERSION, rules: RULES.map(descriptorOf) } },
        results,
        properties: {
          verdict: report.verdict,
          leftOut: open.length - results.length,
          waived: report.findings.length - open.length,
        },
      },
    ],
  };
  return renderJson(log);
}

function descriptorOf({ id, summary, why, fix, levels }: Rule): ReportingDescriptor {
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: why },
    help: {
      text: `${why}\n\nFix: ${fix}`,
      markdown: `${markdownText(why)}\n\n**Fix:** ${markdownText(fix)}`,
    },
    defaultConfiguration: { level: LEVELS[levels.recommended] },
    properties: { tags: [checkOf(id)] },
  };
}

function resultOf(finding: Finding, prefix: string): Result {
  const { rule, severity, related, blocking, feature, commit } = finding;
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: { text: plainMessage(messageInFull(finding)) },
    locations: [locationOf(finding, prefix)],
    relatedLocations: related.slice(0, MOST_LOCATIONS).map((cited, index) => ({
      id: index + 1,
      ...locationOf(cited, prefix),
      message: { text: plainMessage(cited.text || placeOf(cited)) },
    })),
    properties: { blocking, feature, commit },
  };
}

// Code scanning needs a location, so a finding about a commit or the run points at the folder.
function locationOf({ path, line, endLine }: Place, prefix: string): Location {
  return {
    physicalLocation: {
      artifactLocation: { uri: uriPath(prefix + (path ?? '')) || '.', uriBaseId: '%SRCROOT%' },
      region: { startLine: line ?? 1, endLine },
    },
  };
}

// Even SARIF's plain text reads "[text](target)" as a link.
function plainMessage(text: string): string {
  return text.replaceAll('](', '] (');
}
