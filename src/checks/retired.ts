/** Rules that report nothing any more, and why. Configuration and waivers may still name them. */
export const RETIRED_RULES: ReadonlyMap<string, string> = new Map([
  [
    'scenarios/uncovered-failure-mode',
    'Shared words cannot show whether a scenario covers a failure mode.',
  ],
  ['steps/time-order', 'Events out of order come from merges and clocks, and show no fault.'],
]);
