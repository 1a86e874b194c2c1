import type { TextEdit } from '../code/edits/support-edits.js';
import type { Feature } from '../features/features.js';
import type { ClassifiedTest } from './classified-test.js';
import type { DoneClaim } from './expectations.js';

/** How a test stopped running. The last three leave no source that should have run. */
export type Departure =
  'skipped' | 'not-run' | 'renamed' | 'commented' | 'after-panic' | 'deleted' | 'case-dropped';

export interface Place {
  readonly path: string | null;
  readonly line: number | null;
}

/** Why a failure was or was not to be expected. */
export type Past =
  /** The change adds or enables the test. */
  | 'new'
  /** Nothing shows what it did at the base. */
  | 'unknown'
  | 'green'
  | 'failing';

interface Seen {
  /** Its result at the head; for one that has none, at the base. */
  readonly test: ClassifiedTest;
  readonly feature?: Feature;
}

/** What a change did to one test. */
export type Entry = Seen &
  (
    | { readonly outcome: 'unchanged' | 'added' | 'went-green' }
    | {
        /** `stopped` was GREEN, and did not run because something else is BROKEN. */
        readonly outcome: 'stopped';
      }
    | {
        /** `unproven` may be for a feature in progress, but an audit cannot tell. */
        readonly outcome:
          'waiting' | 'old-debt' | 'regressed' | 'broken' | 'unexpected' | 'unproven';
        readonly past: Past;
      }
    | { readonly outcome: 'said-done'; readonly claim: DoneClaim }
    | { readonly outcome: 'flaky'; readonly failure: ClassifiedTest }
    | {
        readonly outcome: 'edited';
        /** What its old text does over the new code. */
        readonly failure: ClassifiedTest;
        readonly edits: readonly TextEdit[];
        readonly place: Place;
      }
    | {
        /** `lost` was GREEN and is still written; `deleted` was GREEN; `abandoned` was failing. */
        readonly outcome: 'lost' | 'deleted' | 'abandoned';
        readonly how: Departure;
        readonly place: Place;
      }
  );

export type Outcome = Entry['outcome'];

/** The entries that can have these outcomes. */
export type EntryOf<Wanted extends Outcome> = Entry extends infer Each
  ? Each extends { readonly outcome: infer Own }
    ? Wanted extends Own
      ? Each
      : never
    : never
  : never;
