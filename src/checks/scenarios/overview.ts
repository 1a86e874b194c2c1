import { isSkipped } from '../../formats/scenarios/gherkin.js';
import { acceptanceFilesOf, unmappedGherkinOf } from '../../project/scenarios/acceptance.js';
import { skeletonsOf, suiteOf, withGherkin } from '../../project/scenarios/suite.js';
import { count } from '../../wording.js';
import { noFeatureReason, type Section } from '../check.js';
import type { Context } from '../rule.js';
import { errorCasesOf } from './error-share.js';

const MOST_UNMAPPED = 20;

function unmappedIn({ project, change }: Context): string[] {
  return unmappedGherkinOf(project, (path) => change?.paths.has(path) ?? true);
}

export function skipReason(context: Context): string | undefined {
  if (context.features.some((feature) => acceptanceFilesOf(feature).length > 0)) return undefined;
  const unmapped = unmappedIn(context).length;
  if (unmapped > 0)
    return `only the syntax of ${count(unmapped, 'Gherkin file')} of no feature was checked`;
  return noFeatureReason(context) ?? 'no acceptance Gherkin to judge';
}

export function figure(context: Context): string {
  const features = withGherkin(context);
  const total = features.flatMap(suiteOf).length;
  if (total === 0) return count(total, 'scenario');
  const errors = features.reduce((sum, feature) => sum + errorCasesOf(feature), 0);
  return `${count(total, 'scenario')}, ${Math.floor((100 * errors) / total)}% error or edge cases`;
}

export function sections(context: Context): Section[] {
  const rows = withGherkin(context).map((feature) => {
    const suite = suiteOf(feature);
    const counts = [
      suite.length,
      skeletonsOf(feature).length,
      suite.filter(isSkipped).length,
      errorCasesOf(feature),
    ];
    return [feature.id, ...counts.map(String)];
  });
  const unmapped = unmappedIn(context);
  const hidden = unmapped.length - MOST_UNMAPPED;
  const columns = ['Feature', 'Scenarios', 'Skeletons', 'Skipped', 'Error or edge'];
  const lines = [
    ...unmapped.slice(0, MOST_UNMAPPED),
    ...(hidden > 0 ? [`and ${hidden} more`] : []),
  ];
  return [
    ...(rows.length > 0 ? [{ title: 'Scenarios', table: { columns, rows } }] : []),
    ...(lines.length > 0
      ? [{ title: 'Gherkin of no feature (map it under features.<id>.tests)', lines }]
      : []),
  ];
}
