import { beforeAll, describe, expect, test } from '@jest/globals';
import { decisions, DESIGN, DISCUSS, findingsByFeature, outcomesOf } from './pairs.js';

// Each row: what DISCUSS decided, then what DESIGN decided.
// prettier-ignore
const PAIRS = {
  'error choice': [
    ['The service exposes a REST API.', 'The service exposes a gRPC API.'],
    ['The product is single-tenant.', 'The product is multi-tenant.'],
    ['Tickets are ranked by age, not by customer tier.', 'Tickets are ranked by customer tier.'],
    ['**Queue order**: by ticket number. Rejected: random draw, which feels unfair.', '**Queue order**: a random draw.'],
    ['Use PostgreSQL for invoices. Rejected: MongoDB (no joins), Redis.', 'We use Redis for invoices.'],
  ],
  'error number': [
    ['Borrowers are reminded 5 days before the loan ends.', 'Borrowers are reminded 2 days before the loan ends.'],
    ['A member is removed after three missed shifts.', 'Members are removed after 5 missed shifts.'],
    ['**Session timeout**: 15 minutes.', 'The session timeout is one hour (ADR-004).'],
    ['**Upload limit**: 10 MB.', '**Upload limit**: 5 MB. Rationale: disks are small.'],
    ['Search responds within 300 ms.', 'Search responds within 2 seconds.'],
    ['**Order cut-off**: 17:00.', '**Order cut-off**: 3 pm.'],
    ['The late fee is €5.', 'The late fee is 8 EUR.'],
    ['Prices are refreshed every 2 hours.', 'Prices are refreshed every 10 minutes.'],
    ['`max_retries` = 5', '`max_retries` = 3'],
  ],
  'error polarity': [
    ['Sync copies contacts from the CRM to the mailer.', 'Sync never copies contacts from the CRM to the mailer.'],
    ['Refunds over 500 EUR require approval.', "Refunds over 500 EUR don't require approval."],
    ['Drivers can cancel a pickup.', 'Drivers cannot cancel a pickup.'],
  ],
  'error name': [
    ['A full disk exits with code 3.', 'A full disk exits 74.'],
    ['An expired link answers 410.', 'An expired link returns 404 Not Found.'],
    ['`POST /orders` returns 201.', '`POST /orders` responds with HTTP 200.'],
  ],
  'nothing': [
    // Conflicts that only a reader can be sure of.
    ['Tickets are assigned by skill.', 'Tickets are assigned by rotation.'],
    ['The report is chosen with `--report`.', 'The report is chosen with `--kind`.'],
    ['A draft is kept for 30 days.', 'Drafts are retained for 2 weeks.'],
    // No conflicts.
    ['**Storage**: PostgreSQL. Rejected: Redis.', '**Storage**: PostgreSQL over Redis.'],
    ['**Storage**: PostgreSQL. Rejected: Redis.', '**Storage**: Redis, for sessions.'],
    ['**Report interval**: 5 seconds.', '**Report interval**: 10 minutes. Note: applies when parked.'],
    ['**Timeout**: 5 seconds. For the probe.', '**Timeout**: 30 seconds. For uploads.'],
    ['A team has at most 8 members.', 'A team has at most 5 members.'],
    ['**Latency**: 300 ms.', '**Latency**: 100 ms.'],
    ['The import takes about 5 minutes.', 'The import takes about 7 minutes.'],
    ['**Temperature**: -5 °C.', '**Temperature**: -5 °C.'],
    ['`POST /orders` returns 201.', '`PUT /orders` returns 200.'],
    ['Teachers can message parents.', 'Parents cannot message teachers.'],
    ['Managers cannot rate employees.', 'Employees can rate managers.'],
    ['The scheduler calls the billing service.', 'The billing service never calls the scheduler.'],
    ['Files larger than 10 MB are scanned for viruses.', 'Files smaller than 10 MB are not scanned for viruses.'],
    ['Refunds over 500 EUR require manager approval.', 'Refunds under 500 EUR do not require manager approval.'],
    ['Sync copies contacts from the CRM to the mailer.', 'Sync never copies contacts from the mailer to the CRM.'],
    ['Draft invoices can be deleted.', 'Issued invoices cannot be deleted.'],
    ['Comments are editable by their author.', 'Comments are not editable by moderators.'],
    ['The CLI exits with code 1 on validation failure.', 'The CLI exits with code 2 on usage failure.'],
    ['Zero lost parcels under peak load.', 'A row lock gives a run with 0 lost parcels under peak load.'],
    ['A loan lasts 14 days.', 'Borrowers are reminded 2 days before the loan ends.'],
    ['Free users may create 3 projects.', 'Paid users may create 50 projects.'],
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
