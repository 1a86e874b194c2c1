import { beforeAll, describe, expect, test } from '@jest/globals';
import { decisions, DESIGN, DISCUSS, findingsByFeature, outcomesOf } from './pairs.js';

// Each row: what DISCUSS decided, then what DESIGN decided.
// prettier-ignore
const PAIRS = {
  'error choice': [
    ['The rota starts on Monday.', 'The rota starts on Sunday.'],
    ['A phone number is optional.', 'A phone number is required.'],
    ['Tickets are ranked by age, not by customer tier.', 'Tickets are ranked by customer tier.'],
    ["**Hosting**: on-premises, in the operator's own rack.", '**Deployment target**: AWS.'],
    ['Users are notified by email.', 'Notifications are in-app only.'],
    ['Email notifications', 'In-app only'],
    ['Alerts reach the grower by email.', 'Alerts are delivered in-app only; no email is sent.'],
    ['The service exposes a REST API.', 'The service exposes a gRPC API.'],
    ['REST API', 'gRPC'],
    ['**API style**: REST over HTTPS for the partner apps.', 'Partners call the service through gRPC with protobuf messages.'],
    ['The product is single-tenant.', 'A multi-tenant schema with a `school_id` on each row.'],
    ['**Seat map**: drawn as SVG.', '**Seat map**: a PNG for each hall.'],
    ['Invoices are stored in PostgreSQL.', 'Invoices are stored in MongoDB.'],
    ['**Label supplier** = Avery', '**Label supplier** = Herma'],
    ['**Queue order**: by ticket number. Rejected: random draw, which feels unfair.', '**Queue order**: a random draw each morning.'],
    ['Recipes are soft-deleted.', 'Recipes are permanently deleted.'],
    ['The app works offline.', 'The app requires a network connection.'],
    ['The newsletter is opt-in.', 'The newsletter is opt-out.'],
  ],
  'warning choice': [
    ['Tickets are assigned by skill.', 'Tickets are assigned by rotation.'],
    ['Scans are stored in the county archive.', '**Scan storage**: Dropbox, which also makes previews.'],
    ['**Check-in**: guests type a booking code. Alternatives considered: a face scan (privacy), key cards (cost).', 'Guests hold a key card to the reader.'],
    ['**Tie-break**: the earlier entry.', 'A tie-break is a coin toss.'],
    ['Addresses are geocoded with Nominatim.', 'Geocoding of addresses goes through Pelias.'],
    ['**Reminder channel**: email.', '**Reminder channel**: SMS.'],
    ['The viewer is read-only.', 'Users can edit a title in the viewer.'],
    ['Duplicate barcodes are rejected.', 'A duplicate barcode is accepted.'],
  ],
  'error number': [
    ['A member is removed from the rota after three missed shifts.', 'A member is removed from the rota after 5 missed shifts.'],
    ['A draft is kept for 30 days.', 'Drafts are retained for 2 weeks.'],
    ['**Session timeout**: 15 minutes.', 'The session timeout is one hour.'],
    ['An attachment may not exceed 10 MB.', 'The attachment limit is 25 MB.'],
    ['A team has at most 8 members.', 'Teams are capped at five members.'],
    ['Search responds within 300 ms.', 'Search responds within 2 seconds.'],
    ['**Page size**: 20 results.', '**Page size**: 50 results.'],
    ['The order cut-off is 17:00.', 'Orders have their cut-off at 3 pm.'],
    ['The late fee is €5.', 'A late fee of 8 EUR is charged.'],
    ['A voucher is valid for 7 days; a gift card is valid for 1 year.', 'Gift cards are valid for 6 months.'],
    ['Prices are refreshed hourly.', 'Prices are refreshed every 10 minutes.'],
    ['**Retries**: 3.', '**Retries**: 5, with backoff.'],
    ['A failed upload is retried 3 times.', 'Failed uploads get five retries.'],
  ],
  'warning number': [
    ['**Paging**: 20 parcels per page.', '**Listing**: the search endpoint returns 80 parcels per page.'],
    ['Unclaimed coats are donated after 60 days.', 'A sweep donates the coats left for 90 days.'],
    ['**Deposit**: 20% of the price.', 'The deposit is 30% of the total.'],
    ['The import takes about 5 minutes.', 'The import takes 20 minutes.'],
  ],
  'error polarity': [
    ['Gift cards never expire.', 'Gift cards expire after 12 months.'],
    ['Guests do not need an account.', 'Each guest needs an account.'],
    ['No database migration.', 'A migration adds the `archived_at` column.'],
    ['No new dependencies.', 'Add `date-fns` as a dependency.'],
    ['**Gift wrapping**: out of scope.', 'Buyers can choose gift wrapping at checkout.'],
    ['Card numbers are never stored.', 'Card numbers are stored encrypted.'],
    ['Drivers can cancel a pickup.', 'Drivers cannot cancel a pickup.'],
    ['Balances are computed on request and never cached.', 'Balances are cached for an hour.'],
    ['`sync` has no `--force` flag.', '`sync` takes a `--force` flag.'],
  ],
  'warning polarity': [
    ['No advertising.', 'The footer of the results page carries advertising from one network.'],
    ['No login.', 'Visitors must sign in before they vote.'],
  ],
  'error name': [
    ['A full disk exits with code 3.', 'A full disk maps to exit code 74.'],
    ['The preview flag is `--check`.', 'A preview is requested with `--plan`.'],
    ['Rules are read from `rules.toml`.', 'Rules are loaded from `rules.json`.'],
    ['The report is chosen with `--report`.', 'The report is chosen with `--kind`.'],
    ['Bookings are listed at `GET /api/bookings`.', 'Bookings are listed at `GET /api/reservations`.'],
    ['An expired link answers 410.', 'An expired link returns 404.'],
    ['A missing file exits with code 2.', 'When the file is missing, the command exits with code 1.'],
    ['The token is read from `SHOP_TOKEN`.', 'The token is read from the variable `SHOP_API_KEY`.'],
    ['Settings are read from `shop.toml`.', 'Settings are read from `shop.yaml`.'],
    ['Paying emits the `order.paid` event.', 'Paying emits the event `payment.settled`.'],
  ],
  'nothing': [
    ['Recordings are not sent to outside services.', 'Crash reports are sent to an outside service.'],
    ['Keep 14 daily archives.', 'Keep 6 monthly archives.'],
    ['Cashier sessions end after 20 minutes.', 'Manager sessions end after 5 minutes.'],
    ['A failed upload is retried 3 times.', 'A failed payment is retried 5 times.'],
    ['Sensors report every 2 hours.', 'A sensor with a weak signal reports every 12 hours.'],
    ['Due dates are stored in UTC.', 'Due dates are shown in local time.'],
    ['Spend is visible. Tokens are counted; aggregate cost is reported in the summary.', '**Aggregates**: Basket, Invoice.'],
    ['**Key handling**: the key is never printed, and rotation still works.', '**Key handling**: never printed (essential).'],
    ['**Constraints established**: behaviour preserved.', '**Constraint established**: one workflow.'],
    ['One binary: no Redis ⇒ local queue.', 'The Redis queue is added for clusters.'],
    ['An outage shows a fixed message (mirror the `FeedDown` variant).', 'An outage shows the fixed message of `Unavailable`.'],
    ['The service exposes a REST API.', 'A REST API with JSON bodies. Rejected: gRPC.'],
    ['The service exposes a REST API.', 'The API is REST, not gRPC.'],
    ['The public API is REST.', 'Internal workers talk to each other over gRPC.'],
    ['The service exposes a REST API.', 'A gRPC API could follow in v2.'],
    ['Orders are stored in PostgreSQL.', 'Tests keep orders in SQLite.'],
    ['Orders are stored in PostgreSQL.', 'Orders go to PostgreSQL, because MongoDB lacks joins.'],
    ['Customers are notified by email.', 'On-call staff are alerted by SMS.'],
    ['Customers are notified by email.', 'Customers are also notified in-app.'],
    ['The export format is CSV.', 'The config format is YAML.'],
    ['Search responds within 2 seconds.', 'The search budget is 500 ms.'],
    ['Uptime is at least 99%.', 'The uptime target is 99.9%.'],
    ['A link is valid for 2 hours.', 'Links expire after 120 minutes.'],
    ['A basket holds up to 100 items.', 'The basket shows 10 items at a time.'],
    ['Access tokens last 15 minutes.', 'Refresh tokens last 30 days.'],
    ['The first reminder goes 7 days ahead.', 'The second reminder goes 1 day ahead.'],
    ['Orders are kept for 2 years.', 'Logs of orders are kept for 30 days.'],
    ['Checkout p50 is under 200 ms.', 'Checkout p99 is under 900 ms.'],
    ['We propose a limit of 10 MB for attachments.', 'The attachment limit is 25 MB.'],
    ['The attachment limit is 10 MB or so; DESIGN decides.', 'The attachment limit is 25 MB.'],
    ['No new runtime dependencies.', 'Add `vitest` as a dev dependency.'],
    ['No new write endpoint.', 'A new read endpoint lists the totals.'],
    ['No new endpoints.', 'The existing endpoint gains a field.'],
    ['No passwords for members.', 'Staff keep their password login.'],
    ['No gift wrapping.', 'There is no gift wrapping.'],
    ['When no photo is given, a placeholder is shown.', 'A photo is resized on upload.'],
    ['A booking is read at `GET /bookings/{id}`.', 'A booking is read at `GET /api/bookings/:bookingId`.'],
    ['An unknown booking gives 404.', 'A malformed booking gives 400.'],
    ['The report is chosen with `--report`.', 'Colours are turned off with `--plain`.'],
    ['**Storage**: a relational database.', '**Storage**: one relational table for each kind of record.'],
    ['**Feature type**: backend.', '**Feature type**: infrastructure.'],
  ],
};

const rows = Object.entries(PAIRS).flatMap(([outcome, pairs]) =>
  pairs.map(([earlier, later]) => ({ outcome, earlier, later })),
);

describe('comparing two decisions', () => {
  let findings;
  beforeAll(() => {
    findings = findingsByFeature(
      rows.map(({ earlier, later }) => ({
        [DISCUSS]: decisions(earlier),
        [DESIGN]: decisions(later),
      })),
    );
  });

  test.each(rows)('$outcome: $earlier / $later', (row) => {
    expect(outcomesOf(findings[rows.indexOf(row)]).join() || 'nothing').toBe(row.outcome);
  });
});
