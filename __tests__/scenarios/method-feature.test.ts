import { expect, test } from '@jest/globals';
import { check, projectRoot } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';

// A second feature that follows the method, unlike the first in all that the method leaves open.
const DELTA = 'docs/feature/ferry-booking/feature-delta.md';
const HOME = 'tests/e2e/ferry_booking/acceptance';

const product = {
  'docs/product/architecture/brief.md':
    '# Brief\n\n## For Acceptance Designer\n\nThe driving port is `BookCrossing`.\n',
  'docs/product/journeys/crossing.yaml':
    'feature_id: ferry-booking\nsteps:\n  - name: Pay\n    failure_modes:\n      - Card declined\n      - Sailing is full\n',
  'docs/product/kpi-contracts.yaml':
    'features:\n  ferry-booking:\n    kpis:\n      - id: booked-first-try\n',
};

const planned = `# Ferry booking

## Wave: DISCUSS / [REF] User stories

### US-FB-001 — Book a crossing

Through the booking command, a traveller gets a ticket.

### US-FB-002 — Be told why a booking failed

Through the booking command, a traveller sees the reason.

## Wave: DESIGN / [REF] Driving ports

| Port | Reached by |
| --- | --- |
| \`BookCrossing\` | the \`ferry book\` CLI |

## Wave: DESIGN / [REF] Driven ports and adapters

| Port | Adapter |
| --- | --- |
| \`Tickets\` | \`SqliteTickets\` |
| \`Payments\` | \`CardGateway\` |

## Wave: DEVOPS / [REF] Environment matrix

| Environment | Platform |
| --- | --- |
| kiosk | Linux |
| office | macOS |
`;

const distilled = `${planned}
## Wave: DISTILL / [REF] Inputs read

${[...Object.keys(product), DELTA].map((path) => `- ✓ \`${path}\``).join('\n')}

Reconciliation passed — 0 contradictions.

## Wave: DISTILL / [REF] Decisions

1. **DWD-1.** The walking skeleton follows Strategy B: a real ticket file, and a fake card service,
   which cannot model a slow bank. No container is used.

## Wave: DISTILL / [REF] Adapter coverage

| Driven adapter | Real-I/O scenario? | Covered by |
| --- | --- | --- |
| SQLite tickets | Yes | A ticket outlasts a restart |
| Card gateway | No, it is costly | a \`@requires_external\` smoke test |

No row says "NO — MISSING".
`;

const skeletonAt = (place) => `
  Scenario: A traveller books a crossing at the ${place}
    Given a sailing with free places
    When the traveller runs "ferry book --sailing 0900"
    Then the command succeeds within 2 seconds
    And a ticket is printed
`;

const tests = {
  [`${HOME}/walking-skeleton.feature`]: `@walking_skeleton @driving_adapter @real_io @us_fb_1 @kpi:booked-first-try
Feature: Booking, end to end
${skeletonAt('kiosk')}${skeletonAt('office')}`,
  [`${HOME}/milestone-01-refusals.feature`]: `@pending @driving_port
Feature: Refusals (US-FB-002)

  Background:
    Given a sailing at nine

  Rule: Nobody pays for nothing

    Scenario: A declined card books nothing
      When the traveller pays with a card that is declined
      Then no ticket is printed

    Scenario: The sailing is full
      Given each place is taken
      When the traveller books
      Then the next sailing is offered

    @boundary
    Scenario Outline: A party of <size>
      When a party of <size> books
      Then the booking is <outcome>

      Examples:
        | size | outcome |
        | 9    | taken   |
        | 10   | refused |
`,
  [`${HOME}/integration-checkpoints.feature`]: `Feature: Real resources

  @pending @real-io @adapter-integration
  Scenario: A ticket outlasts a restart
    Given a ticket
    When the kiosk restarts
    Then the ticket is still valid

  @pending @requires_external
  Scenario: The bank accepts a test card
    When the traveller pays with the test card
    Then the payment is confirmed
`,
  [`${HOME}/steps/booking_steps.py`]: `import sys

sys.path.insert(0, "src")

from ferry.adapters.driven.tickets import SqliteTickets  # noqa: E402
from ferry.application.booking import book  # noqa: E402
from pytest_bdd import given, then, when  # noqa: E402


@given("a sailing at nine", target_fixture="tickets")
def sailing(tmp_path):
    return SqliteTickets(tmp_path)


@when("the traveller books", target_fixture="output")
def books(tickets, capsys):
    book(tickets)
    return capsys.readouterr().out


@then("a ticket is printed")
def printed(output):
    assert "Ticket" in output
`,
  'src/ferry/application/booking.py':
    '__SCAFFOLD__ = True\n\n\ndef book(tickets):\n    raise AssertionError("Not yet implemented -- RED scaffold")\n',
  'src/ferry/adapters/driven/tickets.py':
    '__SCAFFOLD__ = True\n\n\nclass SqliteTickets:\n    def save(self):\n        raise AssertionError("Not yet implemented -- RED scaffold")\n',
};

const worthSaying = ({ findings }) =>
  findings.filter(({ rule, severity }) => severity !== 'notice' || rule.startsWith('scenarios/'));

test.each(['recommended', 'strict'])(
  'a delta with adapters and environments is clean under %s',
  (preset) => {
    const repo = new TestRepo();
    repo.commit({ ...product, [DELTA]: planned });
    repo.commit({ ...tests, [DELTA]: distilled });
    for (const flags of [[], ['--base', 'HEAD~1']]) {
      const report = check(repo, '--preset', preset, ...flags);
      expect(worthSaying(report)).toEqual([]);
      expect(report.checks).toContainEqual({
        name: 'scenarios',
        status: 'passed',
        figure: '7 scenarios, 42% error or edge cases',
      });
    }
  },
);

test('the bundled example shows one contradiction, and nothing else', () => {
  const report = check(`${projectRoot}/fixtures/example`);
  expect(worthSaying(report).map(({ rule }) => rule)).toEqual(['contradictions/choice']);
});
