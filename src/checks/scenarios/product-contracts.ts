import { groupBy, memoize, unique } from '../../collections.js';
import { lineAt } from '../../formats/lines.js';
import { keyWordsOf, shareFound } from '../../formats/prose/key-words.js';
import { listedUnder, type Listed } from '../../formats/yaml-outline.js';
import { comparableName, type Feature } from '../../project/features.js';
import type { Project } from '../../project/project.js';
import { stemOf } from '../../project/test-owners.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { aboutSuite, groupedByFile, type Offence, quoted } from './observe.js';
import { hasTag, suiteOf, withFullSuite } from './suite.js';

const YAML_FILE = /\.ya?ml$/;
const FEATURE_FIELD = /^[ \t-]*feature(s?)(?:[_-][a-z_]{1,40})?:(.*)/gm;
const FEATURES_KEY = /^features(?:[_-]|$)/;
/** A failure mode counts as covered when the scenarios use this share of its words. */
const LEAST_OVERLAP = 0.5;

/** The features that a journey or a KPI contract says it is for, by their comparable names. */
function featuresNamedIn(text: string): Listed[] {
  const fields = [...text.matchAll(FEATURE_FIELD)];
  const inFields = fields.flatMap(({ 2: written = '', index }) => {
    const [value = ''] = written.split(' #', 1);
    const line = lineAt(text, index);
    return (value.match(/[\p{L}\d_.-]+/gu) ?? []).map((name) => ({ text: name, line }));
  });
  const inLists = fields.some(([, plural]) => plural === 's')
    ? listedUnder(text, FEATURES_KEY)
    : [];
  return [...inFields, ...inLists].map(({ text: name, line }) => ({
    text: comparableName(name),
    line,
  }));
}

const contractsOf = memoize((project: Project) => {
  const { snapshot, config } = project;
  const path = ['yaml', 'yml']
    .map((ending) => `${config.folders.product}/kpi-contracts.${ending}`)
    .find((candidate) => snapshot.has(candidate));
  if (path === undefined) return undefined;
  return { path, named: groupBy(project.parse(path, featuresNamedIn) ?? [], ({ text }) => text) };
});

export const noKpiScenario: Rule = {
  id: 'scenarios/no-kpi-scenario',
  summary: 'The product has KPI contracts, and no scenario of a feature is tagged @kpi.',
  why: 'A measure that no test checks can stop being recorded without anyone noticing.',
  fix: 'Add a scenario that shows the measure is recorded, and tag it @kpi.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context).flatMap((feature) => {
      if (suiteOf(feature).some((one) => hasTag(one, 'kpi'))) return [];
      const contracts = contractsOf(context.project);
      const [own] = contracts?.named.get(comparableName(feature.id)) ?? [];
      // Contracts that each name their feature, and never this one, do not bind it.
      if (!contracts || (!own && contracts.named.size > 0)) return [];
      return aboutSuite(context, feature, {
        message: `No scenario of ${feature.id} is tagged @kpi. Tag the behaviour that is under a KPI contract.`,
        related: [
          {
            path: contracts.path,
            line: own?.line ?? null,
            text: excerpt(own?.text ?? 'The KPI contracts'),
          },
        ],
        atMost: own ? undefined : 'notice',
      });
    }),
};

const journeysByFeature = memoize((project: Project) => {
  const paths = project.snapshot
    .under(`${project.config.folders.product}/journeys`)
    .filter((path) => YAML_FILE.test(path));
  project.snapshot.preload(paths);
  const links = paths.flatMap((path) => {
    const named = (project.parse(path, featuresNamedIn) ?? []).map(({ text }) => text);
    return unique([stemOf(path), ...named]).map((name) => ({ name, path }));
  });
  return groupBy(links, ({ name }) => name);
});

function failureModesIn(text: string): Listed[] {
  return listedUnder(text, /^failure[_-]modes$/);
}

function uncoveredModes(feature: Feature): Offence[] {
  const { project } = feature;
  const journeys = journeysByFeature(project).get(comparableName(feature.id)) ?? [];
  const modes = journeys.flatMap(({ path }) =>
    (project.parse(path, failureModesIn) ?? []).map((mode) => ({ ...mode, path })),
  );
  if (modes.length === 0) return [];
  const sentences = suiteOf(feature).flatMap(({ name, tags, steps, examples }) => [
    name,
    ...tags,
    ...steps.map(({ text }) => text),
    ...examples.flat(),
  ]);
  const used = keyWordsOf(sentences.join(' '));
  return modes.filter(({ text }) => shareFound(text, used) < LEAST_OVERLAP);
}

export const uncoveredFailureMode: Rule = {
  id: 'scenarios/uncovered-failure-mode',
  summary: "A failure mode of the feature's journey seems to have no scenario.",
  why: 'The journey lists what can go wrong for the user, and each entry should become a scenario. The match is by words, so it is only a hint.',
  fix: "Write a scenario for the failure mode, in the journey's words.",
  levels: { recommended: 'notice', strict: 'notice' },
  run: (context) =>
    groupedByFile(
      context,
      withFullSuite(context),
      uncoveredModes,
      (offences) =>
        `No scenario seems to cover the failure mode ${quoted(offences)}. Write one for each, in the journey's words.`,
    ),
};
