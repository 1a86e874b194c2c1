import type { Clause } from './clauses.js';

/** The same words mean another thing in a test, a log or a pipeline than in the product. */
const REALMS: Readonly<Record<string, RegExp>> = {
  test: /\b(?:test(?:s|ing|ed)?|fixtures?|mocks?|fakes?|stubs?|doubles?|e2e|benchmarks?|harness|scenarios?|dev(?:elopment)?|staging|preview|demo|sandbox|prototype)\b/i,
  build:
    /\b(?:CI|pipelines?|pre-commit|pre-push|lint(?:er|ing)?|artefacts?|artifacts?|coverage)\b/i,
  telemetry:
    /\b(?:logs|logging|log (?:retention|level|lines?|files?|format)|telemetry|monitoring|observability|tracing)\b/i,
  operations:
    /\b(?:on-call|operators?(?!')|ops|alerting|runbook|health(?:z|[ -]?checks?)?|liveness|readiness)\b/i,
  backup: /\b(?:backups?|backed up|snapshots?)\b/i,
  cache: /\bcach(?:e[sd]?|ing)\b/i,
  internal:
    /\b(?:internal(?:ly)?|admin(?:'s)? (?:page|panel|UI|API|console|area|endpoint|route|tool)s?|back-office|service-to-service|sidecar|upstream|third-party|vendor's)\b/i,
  legacy: /\b(?:legacy|old)\b/i,
};

const ANY_REALM = new RegExp(
  Object.values(REALMS)
    .map(({ source }) => source)
    .join('|'),
  'i',
);

export function realmsOf(text: string): string[] {
  if (!ANY_REALM.test(text)) return [];
  return Object.keys(REALMS).filter((realm) => REALMS[realm]?.test(text));
}

/** Whether neither clause speaks of a side of the system that the other decision leaves out. */
export function shareRealm(left: Clause, right: Clause): boolean {
  const covers = ({ decision }: Clause, { realms }: Clause): boolean =>
    realms.every((realm) => REALMS[realm]?.test(decision.text));
  return covers(left, right) && covers(right, left);
}
