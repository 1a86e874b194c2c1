import { parseGherkin, type Scenario } from '../../formats/scenarios/gherkin.js';
import { comparableName, type Feature } from '../../project/features/features.js';
import { hasReachedDistill } from '../../project/features/progress.js';
import { isDelta, waveFolderOf } from '../../project/features/waves.js';
import { acceptanceFilesOf } from '../../project/scenarios/acceptance.js';
import { withGherkin } from '../../project/scenarios/suite.js';
import { configuredOwnerId, stemOf } from '../../project/scenarios/test-owners.js';
import type { Observation, Rule } from '../rule.js';

const FEATURE_HOME = /(?:^|\/)tests\/[^/]+\/([^/]+)\/acceptance\/[^/]+$/;
const BUG_HOME = /(?:^|\/)tests\/regression\/[^/]+\/bug[-_][^/]+$/;
const FILE_NAME = /^(?:walking-skeleton|integration-checkpoints|milestone-\d+[a-z]?-.+)$/;

function misplacement(
  feature: Feature,
  path: string,
): Pick<Observation, 'message' | 'atMost'> | undefined {
  const isExcused =
    configuredOwnerId(feature.project, path) !== undefined ||
    waveFolderOf(feature, path) === 'spike';
  if (isExcused || BUG_HOME.test(path)) return undefined;
  if (comparableName(FEATURE_HOME.exec(path)?.[1] ?? '') !== comparableName(feature.id)) {
    return {
      message: `This file lies outside tests/<type>/${feature.id}/acceptance/. Move it there, or a bug's test to tests/regression/<component>/bug-<name>.feature.`,
    };
  }
  if (FILE_NAME.test(stemOf(path))) return undefined;
  return {
    message:
      "The file's name does not tell its part in the delivery. Name it walking-skeleton, milestone-<n>-<name> or integration-checkpoints.",
    atMost: 'notice',
  };
}

export const layout: Rule = {
  id: 'scenarios/layout',
  summary: 'An acceptance file lies elsewhere than the method puts it.',
  why: "Agents look for a feature's scenarios in one place, and the runner does not look among documents.",
  fix: "Keep it in tests/<type>/<id>/acceptance/, a bug's test in tests/regression/<component>/bug-<name>.feature, or name its folder under features.<id>.tests.",
  levels: { recommended: 'off', strict: 'error' },
  run: ({ features }) =>
    features.flatMap((feature) =>
      acceptanceFilesOf(feature).flatMap(({ path, line }) => {
        const found = misplacement(feature, path);
        return found ? [{ subject: '', feature: feature.id, path, line, ...found }] : [];
      }),
    ),
};

// Tags are left out, since delivery takes skip tags off the file that runs.
function wordingOf(scenarios: readonly Scenario[]): string {
  return JSON.stringify(
    scenarios.map(({ name, steps, examples }) => [name, steps.map(({ text }) => text), examples]),
  );
}

export const staleCopy: Rule = {
  id: 'scenarios/stale-copy',
  summary:
    "A copy of an acceptance file among the feature's documents differs from the file that runs.",
  why: 'The file that runs is the truth. An agent that reads the copy builds something else.',
  fix: 'Delete the copy and link to the file, or copy it again.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withGherkin(context).flatMap((feature) =>
      acceptanceFilesOf(feature).flatMap((file) =>
        file.copies.flatMap((path) => {
          const copy = context.project.parse(path, parseGherkin);
          if (!copy || wordingOf(copy.scenarios) === wordingOf(file.scenarios)) return [];
          return {
            subject: '',
            feature: feature.id,
            path,
            line: copy.line,
            message: `This copy differs from ${file.path}, which is the one that counts. Delete the copy, or copy the file again.`,
            related: [{ path: file.path, line: file.line, text: file.name }],
          };
        }),
      ),
    ),
};

export const notGherkin: Rule = {
  id: 'scenarios/not-gherkin',
  summary:
    'A feature reached DISTILL with no acceptance Gherkin, so the scenario rules were skipped.',
  why: "Acceptance tests in the project's own test framework are normal, but these rules cannot read them.",
  fix: 'Nothing, unless the feature has Gherkin that was not found: then name it under features.<id>.tests.',
  levels: { recommended: 'notice', strict: 'notice' },
  run: ({ features }) =>
    features
      .filter((feature) => hasReachedDistill(feature) && acceptanceFilesOf(feature).length === 0)
      .map((feature) => ({
        subject: '',
        feature: feature.id,
        path:
          feature.files.find((path) => path.endsWith('/distill/wave-decisions.md')) ??
          feature.files.find((path) => isDelta(path) || waveFolderOf(feature, path) === 'distill'),
        message:
          'The feature has no acceptance Gherkin, so the scenario rules were skipped. If it has some, name it under features.<id>.tests in the configuration.',
      })),
};
