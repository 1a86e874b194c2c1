import { keyWordsOf, shareFound } from '../../formats/prose/key-words.js';
import type { Feature } from '../../project/features/features.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import { adapterRowsOf, mayMissAdapter } from '../../project/scenarios/plan/adapter-table.js';
import { drivenAdaptersOf } from '../../project/scenarios/plan/ports.js';
import { strategyOf } from '../../project/scenarios/plan/strategy.js';
import { hasTag, type PlacedScenario, suiteOf } from '../../project/scenarios/suite.js';
import { excerpt } from '../../wording.js';
import type { Citation, Observation, Rule } from '../rule.js';
import { aboutSuite, groupedByFile, type Offence, quoted } from './observe.js';

/** Under strategy A, or with no adapter named, the feature may be pure domain: so only a notice. */
function evidenceOf(
  feature: Feature,
  adapter: Citation | undefined,
): Pick<Observation, 'related' | 'atMost'> {
  return {
    related: adapter && [{ path: adapter.path, line: adapter.line, text: excerpt(adapter.text) }],
    atMost: adapter && strategyOf(feature)?.letter !== 'A' ? undefined : 'notice',
  };
}

function isPureDomain(feature: Feature): boolean {
  return strategyOf(feature)?.letter === 'A' && drivenAdaptersOf(feature).length === 0;
}

export const adapterMissing: Rule = {
  id: 'scenarios/adapter-missing',
  summary: 'A row of the adapter coverage table still says NO — MISSING.',
  why: 'DISTILL itself found that nothing tests this adapter against the real thing.',
  fix: 'Add a @real-io @adapter-integration scenario, or a @requires_external smoke test, and update the row.',
  levels: { recommended: 'warning', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      context.features.filter(mayMissAdapter),
      (feature) => adapterRowsOf(feature).filter(({ coverage }) => coverage === 'missing'),
      (offences) =>
        `The adapter coverage table still says MISSING for ${quoted(offences)}. Add a @real-io @adapter-integration scenario, and update the row.`,
    ),
};

export const noAdapterTable: Rule = {
  id: 'scenarios/no-adapter-table',
  summary: 'DISTILL has no adapter coverage table.',
  why: 'The table is what shows, adapter by adapter, that each is tested against the real thing.',
  fix: 'Add a table with the columns Adapter, @real-io scenario and Covered by to a DISTILL document.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context)
      .filter((feature) => adapterRowsOf(feature).length === 0 && !isPureDomain(feature))
      .map((feature) =>
        aboutSuite(context, feature, {
          message: `DISTILL has no adapter coverage table for ${feature.id}. List each driven adapter with the scenario that covers it.`,
          ...evidenceOf(feature, drivenAdaptersOf(feature)[0]),
        }),
      ),
};

function testsAdapter(scenario: PlacedScenario): boolean {
  const isReal = hasTag(scenario, 'real-io') && hasTag(scenario, 'adapter-integration');
  return isReal || hasTag(scenario, 'requires-external');
}

export const noAdapterScenario: Rule = {
  id: 'scenarios/no-adapter-scenario',
  summary: 'No scenario of a feature tests a driven adapter against the real thing.',
  why: 'A double cannot show a wrong path, format or query. Only real input and output can.',
  fix: 'Give each driven adapter a @real-io @adapter-integration scenario, or a @requires_external smoke test.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context).flatMap((feature) => {
      if (suiteOf(feature).some(testsAdapter) || isPureDomain(feature)) return [];
      const rows = adapterRowsOf(feature);
      const adapter =
        rows.find(({ coverage }) => coverage !== 'absent') ?? drivenAdaptersOf(feature)[0];
      if (rows.length > 0 && !adapter) return [];
      return aboutSuite(context, feature, {
        message: `No scenario of ${feature.id} is tagged @real-io @adapter-integration, or @requires_external. Give each driven adapter one.`,
        ...evidenceOf(feature, adapter),
      });
    }),
};

function uncoveredAdapters(feature: Feature): Offence[] {
  const rows = adapterRowsOf(feature);
  if (rows.length === 0) return [];
  const inTable = keyWordsOf(rows.map(({ row }) => row).join(' '));
  const leftOut = drivenAdaptersOf(feature).filter(({ text }) => shareFound(text, inTable) === 0);
  return [
    ...rows.filter(({ coverage }) => coverage === 'declined'),
    ...leftOut.map((adapter) => ({ ...adapter, atMost: 'warning' as const })),
  ];
}

export const adapterUncovered: Rule = {
  id: 'scenarios/adapter-uncovered',
  summary:
    'The adapter coverage table says no for a driven adapter, or leaves out one that DESIGN lists.',
  why: 'Each driven adapter needs a scenario with real input and output, or a smoke test in its place.',
  fix: 'Add the scenario or the @requires_external smoke test, and name it in the table.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withFullSuite(context),
      uncoveredAdapters,
      (offences) =>
        `The adapter coverage table shows no real scenario for ${quoted(offences)}. Add one, or a @requires_external smoke test, and name it in the table.`,
    ),
};
