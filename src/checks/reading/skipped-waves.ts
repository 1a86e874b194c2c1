import { assumesEnvironments, DEFAULT_ENVIRONMENTS } from '../../project/documents/reading-list.js';
import type { Feature } from '../../project/features/features.js';
import { standInForDesign } from '../../project/features/lean-features.js';
import { type Wave, wavesOf } from '../../project/features/waves.js';
import type { Context, Observation, Rule } from '../rule.js';
import { about, atScenarios, inDistill } from './feature-finding.js';

const IN_PLACE_OF_DESIGN = {
  design: { atMost: 'warning', byDefault: 'off' },
  ports: { atMost: 'warning', byDefault: 'notice' },
  nothing: {},
} as const;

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
      const standIn = standInForDesign(feature);
      const message =
        standIn === 'nothing'
          ? 'DISTILL began without DESIGN, and the driving ports are not named. Run DESIGN, or list them under a "Driving Ports" heading, before writing scenarios.'
          : 'DISTILL began without DESIGN. Run it, or confirm that each scenario enters through a named driving port.';
      return { ...IN_PLACE_OF_DESIGN[standIn], ...about(context, feature, atScenarios, message) };
    }),
};
