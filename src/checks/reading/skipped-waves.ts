import { acceptanceFilesOf } from '../../project/acceptance.js';
import { type Feature, isFix } from '../../project/features.js';
import { hasReachedDistill } from '../../project/progress.js';
import { type Wave, wavesOf } from '../../project/waves.js';
import type { Context, Observation, Rule } from '../rule.js';

function without(wave: Wave, { features }: Context): Feature[] {
  return features.filter(
    (feature) => hasReachedDistill(feature) && !wavesOf(feature).includes(wave),
  );
}

function about(feature: Feature, message: string): Observation {
  const path = acceptanceFilesOf(feature)[0]?.path ?? feature.files[0];
  return {
    subject: '',
    feature: feature.id,
    path,
    message,
    atMost: isFix(feature) ? 'notice' : undefined,
  };
}

function namesDrivingPort(feature: Feature): boolean {
  const paths = [...feature.files, ...acceptanceFilesOf(feature).map(({ path }) => path)];
  return paths.some((path) =>
    /driving[ _-](?:port|adapter)|entry[ -]point/i.test(feature.project.snapshot.peek(path) ?? ''),
  );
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
        feature,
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
    without('devops', context).map((feature) =>
      about(
        feature,
        'DISTILL began without DEVOPS, so the environments clean, with-pre-commit and with-stale-config are assumed.',
      ),
    ),
};

export const noDesign: Rule = {
  id: 'reading/no-design',
  summary: 'A feature reached DISTILL without DESIGN.',
  why: 'DESIGN names the driving ports. Without one, code can be tested and yet never be wired in.',
  fix: 'Run DESIGN, or name the driving ports in the feature documents.',
  levels: { recommended: 'error', strict: 'error' },
  run: (context) =>
    without('design', context).map((feature) => {
      const found = about(
        feature,
        'DISTILL began without DESIGN. Name the driving ports before writing scenarios.',
      );
      const certain = acceptanceFilesOf(feature).length > 0 && !namesDrivingPort(feature);
      return certain ? found : { ...found, atMost: found.atMost ?? 'warning' };
    }),
};
