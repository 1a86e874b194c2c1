import { groupBy, memoize, sole } from '../../collections.js';
import { parseYaml } from '../../formats/data/data.js';
import { valueAt } from '../../formats/data/loose-data.js';
import { sliceIdsIn } from '../../formats/delivery/trailers.js';
import type { Commit } from '../../repo/history.js';
import { featureOfCommit } from '../commits/named-feature.js';
import { pathsChangedBy } from '../commits/span.js';
import { type Feature, featuresOf } from '../features/features.js';
import { Project } from '../project.js';
import { scenarioKey } from '../results/test-names.js';
import { acceptanceFilesOf } from '../scenarios/acceptance.js';
import type { Layout, Unit } from './unit.js';

const SETTINGS = '.nwave/config.yaml';
const SLICE_TAG = /^slice-\d{1,4}$/;

/** Whether the project follows nWave 3's atdd_pure flow, which has no roadmap and no log. */
export const isAtddPure = memoize((project: Project): boolean => {
  const data = project.snapshot.has(SETTINGS) ? project.parse(SETTINGS, parseYaml) : undefined;
  return (
    data !== undefined &&
    'value' in data &&
    valueAt(data.value, ['workflow', 'mode']) === 'atdd_pure'
  );
});

const sliceCommitsOf = memoize(
  ({ history }: Project): readonly Commit[] =>
    history?.log(['-i', '-E', '--grep=^(Slice|Step)-Id: *slice-']) ?? [],
);

const taggedSlicesOf = memoize((feature: Feature): readonly Unit[] => {
  const tagged = acceptanceFilesOf(feature).flatMap(({ scenarios }) =>
    scenarios.flatMap(({ name, tags }) =>
      tags.filter((tag) => SLICE_TAG.test(tag)).map((id) => ({ id, key: scenarioKey(name) })),
    ),
  );
  const commits = tagged.length === 0 ? [] : commitsOf(feature);
  return [...groupBy(tagged, ({ id }) => id)].map(([id, tests]) => {
    const own = commits.filter(({ message }) => sliceIdsIn(message).includes(id));
    return {
      feature,
      kind: 'slice',
      id,
      files: [],
      testFiles: [],
      tests,
      isDone: own.length > 0,
      claimIn: (change) => {
        const isNew = change?.commits.some((commit) => own.some((each) => each.id === commit.id));
        return own.length > 0 ? { isNew: isNew ?? true, isSure: true } : undefined;
      },
    };
  });
});

/** The scenarios that share a tag such as @slice-01, closed by a commit with that Slice-Id. */
export const sliceTrailerLayout: Layout = {
  plansOf: () => [],
  recordsOf: () => [],
  unitsOf: taggedSlicesOf,
  // The next slice's scenarios are written only when its turn comes.
  isDelivered: () => false,
};

/** Every feature has a slice-01, so a commit must name the feature or edit its files. */
function commitsOf(feature: Feature): Commit[] {
  const { project } = feature;
  const commits = sliceCommitsOf(project);
  const pathsOf = pathsChangedBy(project, commits);
  const own = new Set([...feature.files, ...acceptanceFilesOf(feature).map(({ path }) => path)]);
  return commits.filter((commit) => {
    const named = featureOfCommit(project, commit) ?? sole(featuresOf(project));
    return named ? named === feature : pathsOf(commit).some((path) => own.has(path));
  });
}
