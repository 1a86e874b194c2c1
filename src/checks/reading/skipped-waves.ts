import { acceptanceFilesOf, isBugTestFile } from '../../project/acceptance.js';
import { type Feature, featureIdAt } from '../../project/features.js';
import { assumesEnvironments, DEFAULT_ENVIRONMENTS } from '../../project/reading-list.js';
import { type Wave, wavesOf } from '../../project/waves.js';
import type { Context, Rule, Severity } from '../rule.js';
import { about, atScenarios, inDistill, leniencyFor } from './feature-finding.js';
import { waveDocumentsOf } from './recorded.js';

const SPEAKS_OF_PORT = /(?:driving|primary|inbound)[ _-](?:port|adapter)|entry[ -]?point/i;
const NAMES_DESIGN = /design|architect/i;
const LISTS_PORTS = /^(?:#{1,6} .{0,60}driving[ -]port|\W{0,6}driving[ -]ports?\W{0,3}:)/im;

function without(wave: Wave, context: Context): Feature[] {
  return inDistill(context).filter((feature) => !wavesOf(feature).includes(wave));
}

export const noDiscuss: Rule = {
  id: 'reading/no-discuss',
  summary: 'A feature reached DISTILL without DISCUSS.',
  why: 'With no stories, criteria must come from DESIGN and scenarios cannot be traced.',
  fix: 'Run DISCUSS, or take the acceptance criteria from DESIGN.',
  levels: { recommended: 'warning', strict: 'warning' },
  run: (context) =>
    without('discuss', context).map((feature) =>
      about(
        context,
        feature,
        atScenarios,
        'DISTILL began without DISCUSS. Take the criteria from DESIGN; story traceability is skipped.',
      ),
    ),
};

export const noDevops: Rule = {
  id: 'reading/no-devops',
  summary: 'A feature reached DISTILL without DEVOPS.',
  why: 'DEVOPS names the environments that the scenarios must cover.',
  fix: 'Run DEVOPS, or accept the default environments.',
  levels: { recommended: 'notice', strict: 'warning' },
  run: (context) =>
    inDistill(context)
      .filter(assumesEnvironments)
      .map((feature) =>
        about(
          context,
          feature,
          atScenarios,
          `DISTILL began without DEVOPS, so the default environments are assumed: ${DEFAULT_ENVIRONMENTS.join(', ')}. Run DEVOPS to name others.`,
        ),
      ),
};

export const noDesign: Rule = {
  id: 'reading/no-design',
  summary: 'A feature reached DISTILL without DESIGN.',
  why: 'DESIGN names the driving ports. Without one, code can be tested and yet never be wired in.',
  fix: 'Run DESIGN, or name the ports under a "Driving Ports" heading in the feature\'s documents.',
  levels: { recommended: 'error', strict: 'error' },
  run: (context) =>
    without('design', context).map((feature) => {
      const atMost = ceilingWithoutDesign(feature);
      const message =
        atMost === undefined
          ? 'DISTILL began without DESIGN, and the driving ports are not named. Run DESIGN, or list them under a "Driving Ports" heading, before writing scenarios.'
          : 'DISTILL began without DESIGN. Run it, or confirm that each scenario enters through a named driving port.';
      return { ...about(context, feature, atScenarios, message), atMost };
    }),
};

function ceilingWithoutDesign(feature: Feature): Severity | undefined {
  const { snapshot, config } = feature.project;
  const anyMatches = (pattern: RegExp, paths: readonly string[]): boolean =>
    paths.some((path) => pattern.test(snapshot.peek(path) ?? ''));
  if (config.preset === 'strict')
    return anyMatches(LISTS_PORTS, waveDocumentsOf(feature)) ? 'warning' : undefined;
  const gherkin = acceptanceFilesOf(feature).map(({ path }) => path);
  const documents = feature.files.filter((path) => path.endsWith('.md'));
  const brief = `${config.folders.product}/architecture/brief.md`;
  // A bug's test needs no DESIGN. Small work often starts at DELIVER, and brings its own scenarios.
  const isCertain =
    !gherkin.every(isBugTestFile) &&
    wavesOf(feature)[0] !== 'deliver' &&
    !mayKeepDesignElsewhere(feature, gherkin) &&
    !anyMatches(SPEAKS_OF_PORT, [...gherkin, ...documents, brief]);
  return leniencyFor(feature) ?? (isCertain ? undefined : 'warning');
}

/** A document is named for the design, or the scenarios lie among documents in another folder. */
function mayKeepDesignElsewhere(
  { project, folder, files }: Feature,
  gherkin: readonly string[],
): boolean {
  return (
    files.some((path) => path.endsWith('.md') && NAMES_DESIGN.test(path.slice(folder.length))) ||
    gherkin.some((path) => /^docs?\//.test(path) && featureIdAt(project, path) === undefined)
  );
}
