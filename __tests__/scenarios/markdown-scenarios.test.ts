import { expect, test } from '@jest/globals';
import { discuss, TESTS } from '../support/alerts-feature.js';
import { check, findingsOf } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/repo.js';

test('scenarios under Markdown headings are a warning, where a file with none blocks', () => {
  const dir = writeFiles(tempFolder(), {
    ...discuss,
    [`${TESTS}/notes.feature`]: 'Frost alerts are planned.\n',
    [`${TESTS}/spec.feature`]:
      '# Frost\n\n**Status:** draft\n\n## Scenario: A warning\nGiven frost\nThen an alert\n',
  });
  const levels = (...flags) =>
    findingsOf(check(dir, ...flags), 'scenarios/unusable-gherkin').map(({ severity }) => severity);
  expect(levels()).toEqual(['error', 'warning']);
  expect(levels('--preset', 'strict')).toEqual(['error', 'error']);
});
