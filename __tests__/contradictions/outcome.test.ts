import { describe, expect, test } from '@jest/globals';
import { blockingRules, check, findingsOf, wavegate } from '../support/cli.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import {
  decisions,
  DESIGN,
  DISCUSS,
  featureFiles,
  findingsByFeature,
  outcomesOf,
} from './pairs.js';

const ONLY = ['--only', 'contradictions'];
const REST = decisions('The service exposes a REST API.', 'A draft is kept for 7 days.');
const GRPC = decisions('The service exposes a gRPC API.');
const LOG = 'distill/wave-decisions.md';
const PASSED = 'Reconciliation passed -- 0 contradictions';

const audit = (files) => check(writeFiles(tempFolder(), featureFiles('drafts', files)), ...ONLY);
const resultOf = (report) => report.checks.find(({ name }) => name === 'contradictions');

describe('the outcome', () => {
  test('asks one question for each conflict, with both texts and places', () => {
    const design = `${GRPC}- [D2] Drafts are kept for 30 days.\n`;
    const report = audit({ [DISCUSS]: REST, [DESIGN]: design });
    expect(report.CLARIFICATION_NEEDED).toBe(true);
    expect(report.questions).toEqual([
      `Which holds: "The service exposes a REST API." (docs/feature/drafts/${DISCUSS}:3) or "The service exposes a gRPC API." (docs/feature/drafts/${DESIGN}:3)?`,
      expect.stringMatching(/7 days.*30 days/),
    ]);
  });

  test.each([
    ['agrees', REST, 4],
    ['acknowledges its change', `${GRPC}\n## Upstream Changes\n\nDISCUSS D1 is superseded.`, 3],
    ['waives the conflict', `${GRPC.trim()} <!-- wavegate-ignore contradictions -- both -->`, 3],
  ])('is a pass when DESIGN %s', (_name, design, compared) => {
    const report = audit({ [DISCUSS]: REST, [DESIGN]: design, [LOG]: PASSED });
    expect(resultOf(report).figure).toBe(
      `none found; ${compared} decisions compared by rules alone; no model read the text`,
    );
    expect(report).not.toHaveProperty('CLARIFICATION_NEEDED');
    expect(findingsOf(report, 'contradictions/false-pass')).toEqual([]);
  });

  test('is a skip, not a pass, when no decision could be read', () => {
    const report = audit({ [DISCUSS]: decisions('**JTBD**: skipped.'), [DESIGN]: GRPC });
    expect(resultOf(report)).toMatchObject({
      status: 'skipped',
      reason: expect.stringContaining('no decisions to compare'),
    });
  });
});

test('what documents claim is held against what is open', () => {
  const request = '```json\n{\n  "CLARIFICATION_NEEDED": true\n}\n```\n';
  const cases = [
    [GRPC, '**Reconciliation passed — 0 contradictions.**', ['error choice', 'warning false-pass']],
    [GRPC, 'Write scenarios once reconciliation passed.', ['error choice']],
    [REST, request, ['warning open-clarification']],
    [REST, `${request}\n${PASSED}`, []],
    [REST, 'On a conflict the agent returns `CLARIFICATION_NEEDED: true`.', []],
  ];
  const findings = findingsByFeature(
    cases.map(([design, log]) => ({ [DISCUSS]: REST, [DESIGN]: design, [LOG]: log })),
  );
  expect(findings.map(outcomesOf)).toEqual(cases.map(([, , outcomes]) => outcomes));
});

test('an old contradiction blocks only a change that adds a scenario', () => {
  const gherkin = (...names) => ({
    'tests/acceptance/drafts/drafts.feature': `Feature: Drafts\n${names.map((name) => `  Scenario: ${name}\n    Given ${name}\n`).join('')}`,
  });
  const repo = new TestRepo();
  repo.commit({
    ...featureFiles('drafts', { [DISCUSS]: REST, [DESIGN]: GRPC }),
    ...gherkin('Saving', 'Listing'),
  });
  const blockedBy = (files) => blockingRules(check(repo.write(files), '--base', 'HEAD', ...ONLY));

  const reworded = decisions('Drafts have titles.', 'The service exposes the gRPC API.');
  expect(blockedBy(featureFiles('drafts', { [DESIGN]: reworded }))).toEqual([]);
  expect(blockedBy(gherkin('Listing'))).toEqual([]);
  expect(blockedBy(gherkin('Listing', 'Sharing'))).toEqual(['contradictions/choice']);
});

describe('configured choices', () => {
  const config = (options) => ({
    '.github/wavegate.yml': `contradictions:\n  choices:\n    courier: ${options}\n`,
  });
  const feature = {
    [DISCUSS]: decisions('Parcels go out with Pigeon Post.'),
    [DESIGN]: decisions('Parcels go out with owlex.'),
  };

  test('exclude each other, in any of their spellings', () => {
    expect(findingsByFeature([feature]).map(outcomesOf)).toEqual([[]]);
    const configured = findingsByFeature([feature], config('[Pigeon Post, [Owl Express, OwlEx]]'));
    expect(configured.map(outcomesOf)).toEqual([['error choice']]);
  });

  test('need two options', () => {
    const { status, stderr } = wavegate(['check', writeFiles(tempFolder(), config('[Pigeon]'))]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('two options or more')]);
  });
});
