import { beforeAll, expect, test } from '@jest/globals';
import { decisions, DESIGN, DISCUSS, findingsByFeature } from './pairs.js';

// Alike in their words, yet both can hold.
// prettier-ignore
const NEAR_MISSES = [
  ['**Session timeout**: 15 minutes.', 'The session timeout warning appears after 13 minutes.'],
  ['**Upload limit**: 10 MB per file.', '**Upload limit**: 100 MB per account.'],
  ['A member can borrow 5 books.', 'A child member can borrow 2 books.'],
  ['Reservations are held for 15 minutes.', 'Expired reservations are purged after 30 days.'],
  ['**Database**: PostgreSQL.', 'The mobile client keeps drafts in SQLite.'],
  ['**API**: REST.', 'The geocoder is called over gRPC.'],
  ['The service exposes a REST API.', 'The service calls the pricing service over gRPC.'],
  ['The service exposes a REST API.', "We read the catalogue from Shopify's GraphQL API."],
  ['The product is single-tenant.', 'The identity provider is a multi-tenant SaaS.'],
  ['Hosted on GCP.', 'DNS is hosted on AWS Route 53.'],
  ['Parents are notified by email.', 'Teachers are notified in-app only.'],
  ['Receipts are sent by email.', 'Sync errors are shown in-app only.'],
  ['No passwords for singers.', 'Singers who ask for a password are pointed to the magic link.'],
  ['No personal data in logs.', 'A filter scrubs personal data from logs.'],
  ['Card numbers are never stored.', 'Card numbers are stored by the payment provider only.'],
  ['Guests do not need an account.', 'Guests may create an account if they wish.'],
  ['Staff cannot delete an order.', 'When staff try to delete an order they get 403.'],
  ['No double booking.', 'A unique index rules out a double booking.'],
  ['No double booking.', 'A double booking raises `SlotTaken`.'],
  ['No new dependencies.', 'Dependency injection is added through constructors.'],
  ['No database migration.', 'A new migration guide explains the flag.'],
  ['An order is created with `POST /orders`.', 'An order is cancelled with `POST /cancellations`.'],
  ['The feature is gated by the flag `new_cart`.', 'The banner is gated by the flag `promo_banner`.'],
  ['An unknown user gives 404.', 'An unknown user on the login route gives 401.'],
  ['The token is read from `SHOP_TOKEN`.', 'The token lifetime is read from `SHOP_TTL`.'],
  ['Validation runs on the server.', 'Validation runs in the browser for fast feedback.'],
  ['Sync is automatic.', 'A manual sync button is on the toolbar.'],
  ['Orders are soft-deleted.', 'After 30 days, orders are permanently deleted.'],
  ['The system supports 100 concurrent users.', 'The system is sized for 250 concurrent users.'],
  ['A trial lasts 1 month.', 'A trial lasts 31 days.'],
  ['A room can be booked 30 days ahead.', 'A room can be booked for at most 4 hours.'],
  ['**Format**: exports are CSV.', '**Format**: the settings file is TOML.'],
  ['Results are sorted newest first.', 'Results are sorted oldest first in the export.'],
  ['Visitors cannot see prices.', 'Visitors can see prices after they sign in.'],
  ['A locked account gives 423.', 'A locked account gives 401 on the API.'],
  ['The daily digest goes to each owner.', 'The weekly digest goes to each owner.'],
  ['The 7-day reminder goes by email.', 'The 1-day reminder goes by email.'],
  ['Offices open on Monday.', 'Branch offices open on Saturday.'],
  ['Gift cards never expire.', 'The gift card claim link expires after 2 days.'],
  ['Gift cards never expire.', 'Promotional gift cards expire after 90 days.'],
  ['Invoices are never deleted.', 'Draft invoices are deleted after 30 days.'],
  ['Members cannot cancel a booking.', 'Members can cancel a booking reminder.'],
  ['Orders are never cached.', 'Order summaries are cached for an hour.'],
  ['The report is sent on Monday.', 'The report is sent on Friday to the board.'],
  ['Uploads are limited to 10 MB.', 'In M2, uploads are limited to 100 MB.'],
  ['Orders are stored in PostgreSQL.', 'Orders are stored in SQLite locally.'],
  ['Orders are stored in PostgreSQL.', 'Orders are stored in SQLite while the till is offline.'],
  ['Orders are stored in PostgreSQL.', 'Archived orders are stored in ClickHouse.'],
  ['Orders are stored in PostgreSQL.', 'Order events are stored in DynamoDB.'],
  ['Students cannot edit grades.', 'Students can request to edit grades.'],
  ['Students cannot edit grades.', 'Students can edit grades in practice mode.'],
  ['No offline mode.', 'Offline mode is added in release 2.'],
  ['No offline mode.', 'A banner offers a retry, as offline mode is absent.'],
  ['No push notifications.', 'Push notifications are added in a second phase.'],
  ['The import runs every hour.', 'The full import runs every 24 hours.'],
  ['The API is rate-limited to 100 requests per minute.', 'The login API is rate-limited to 5 requests per minute.'],
  ['The export is synchronous for under 1000 rows.', 'The export is asynchronous for over 1000 rows.'],
  ['Refunds are automatic when the parcel is lost.', 'Refunds are manual when the buyer disputes.'],
  ['Sessions expire after 15 minutes on kiosks.', 'Sessions expire after 8 hours on laptops.'],
  ['Card numbers are never stored.', 'The last four digits of the card number are stored.'],
  ['Recovery codes are never stored.', 'Recovery codes are stored as salted hashes.'],
];

let findings;
beforeAll(() => {
  findings = findingsByFeature(
    NEAR_MISSES.map(([earlier, later]) => ({
      [DISCUSS]: decisions(earlier),
      [DESIGN]: decisions(later),
    })),
  );
});

test.each(NEAR_MISSES.map((pair, index) => [...pair, index]))(
  'no finding: %s / %s',
  (_earlier, _later, index) => {
    expect(findings[index]).toEqual([]);
  },
);
