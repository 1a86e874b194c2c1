import { groupBy, memoize } from '../../collections.js';
import { type Listed, listedUnder } from '../../formats/data/yaml-outline.js';
import { lineAt } from '../../formats/lines.js';
import { comparableName } from '../../project/features/features.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import type { Project } from '../../project/project.js';
import { hasTag, suiteOf } from '../../project/scenarios/suite.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { aboutSuite } from './observe.js';

const FEATURE_FIELD = /^[ \t-]*feature(s?)(?:[_-][a-z_]{1,40})?:(.*)/gm;
const FEATURES_KEY = /^features(?:[_-]|$)/;

/** The features that a KPI contract says it is for, by their comparable names. */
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
