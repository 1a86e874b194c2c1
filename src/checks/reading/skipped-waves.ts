import { assumesEnvironments, DEFAULT_ENVIRONMENTS } from '../../project/documents/reading-list.js';
import { waveDocumentsOf } from '../../project/documents/recorded.js';
import type { Feature } from '../../project/features/features.js';
import { hasDesignElsewhere } from '../../project/features/lean-features.js';
import { type Wave, wavesOf } from '../../project/features/waves.js';
import { acceptanceFilesOf } from '../../project/scenarios/acceptance.js';
import type { Context, Observation, Rule } from '../rule.js';
import { about, atScenarios, inDistill } from './feature-finding.js';

const SPEAKS_OF_PORT = /(?:driving|primary|inbound)[ _-](?:port|adapter)|entry[ -]?point/i;
const LISTS_PORTS = /^(?:#{1,6} .{0,60}driving[ -]port|\W{0,6}driving[ -]ports?\W{0,3}:)/im;

function without(wave: Wave, context: Context): Feature[] {
  return inDistill(context).filter((feature) => !wavesOf(feature).includes(wave));
}

export const noDiscuss: Rule = {
  id: 'reading/no-discuss',
  summary: 'A feature reached DISTILL without DISCUSS.',
  why: 'With no stories, criteria must come from DESIGN and scenarios cannot be traced.',
  fix: 'Run DISCUSS, or take the acceptance criteria from DESIGN.',
  levels: { recommended: 'notice', strict: 'warning' },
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
  levels: { recommended: 'warning', strict: 'error' },
  run: (context) =>
    without('design', context).map((feature): Observation => {
      const isStrict = feature.project.config.preset === 'strict';
      const hasPorts = isStrict ? listsPorts(feature) : mayNamePorts(feature);
      const message = hasPorts
        ? 'DISTILL began without DESIGN. Run it, or confirm that each scenario enters through a named driving port.'
        : 'DISTILL began without DESIGN, and the driving ports are not named. Run DESIGN, or list them under a "Driving Ports" heading, before writing scenarios.';
      const seen = about(context, feature, atScenarios, message);
      const isDesigned = !isStrict && (seen.byDefault === 'off' || hasDesignElsewhere(feature));
      return {
        ...seen,
        atMost: seen.atMost ?? (hasPorts || isDesigned ? 'warning' : undefined),
        byDefault: isDesigned ? 'off' : hasPorts ? 'notice' : undefined,
      };
    }),
};

function anyMatches({ project }: Feature, pattern: RegExp, paths: readonly string[]): boolean {
  return paths.some((path) => pattern.test(project.snapshot.peek(path) ?? ''));
}

function listsPorts(feature: Feature): boolean {
  return anyMatches(feature, LISTS_PORTS, waveDocumentsOf(feature));
}

/** Only Gherkin can be read for its ports, and small work that starts at DELIVER brings its own. */
function mayNamePorts(feature: Feature): boolean {
  const gherkin = acceptanceFilesOf(feature).map(({ path }) => path);
  const documents = feature.files.filter((path) => path.endsWith('.md'));
  const brief = `${feature.project.config.folders.product}/architecture/brief.md`;
  return (
    gherkin.length === 0 ||
    wavesOf(feature)[0] === 'deliver' ||
    anyMatches(feature, SPEAKS_OF_PORT, [...gherkin, ...documents, brief])
  );
}
