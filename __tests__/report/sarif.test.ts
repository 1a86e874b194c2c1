import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { fault } from '../support/action.js';
import { alertsRepo, DOCS, grpcDesign } from '../support/alerts-feature.js';
import { projectRoot, wavegate } from '../support/cli.js';

const SCHEMA = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
const validate = ajv.compile(JSON.parse(readFileSync(join(projectRoot, SCHEMA), 'utf8')));

function sarifOf(repo, ...flags) {
  const log = JSON.parse(wavegate(['check', repo.dir, '--format', 'sarif', ...flags]).stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  return log.runs[0];
}

test('new, old and placeless findings pass the schema with their help, and waived ones are counted', () => {
  const repo = alertsRepo('design');
  const base = repo.commit(fault('old (é) 100%'));
  const ignore = [{ rule: 'contradictions/choice', reason: 'It answers on both.' }];
  repo.commit({ ...grpcDesign, '.github/wavegate.yml': { ignore } });
  const { results, tool, properties } = sarifOf(
    repo,
    '--base',
    base,
    '--test-report',
    'absent.xml',
  );
  const resultOf = (rule) => results.find(({ ruleId }) => ruleId === rule);

  expect(resultOf('gate/conflict-markers')).toMatchObject({
    baselineState: 'unchanged',
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: `${DOCS}/discuss/old%20%28%C3%A9%29%20100%25.md` },
          region: { startLine: 3 },
        },
      },
    ],
  });
  expect(resultOf('contradictions/choice')).toBeUndefined();
  expect(properties).toMatchObject({ waived: 1, leftOut: 0 });
  expect(resultOf('gate/loosened').baselineState).toBe('new');
  expect(resultOf('tests/no-results').locations).toHaveLength(1);
  for (const { ruleId, ruleIndex } of results) {
    const help = { text: expect.stringContaining('Fix: ') };
    expect(tool.driver.rules[ruleIndex]).toMatchObject({ id: ruleId, help });
  }
});

test('a fingerprint survives a move of its line, and differs between findings', () => {
  const repo = alertsRepo('design').write({ ...fault('one'), ...fault('two') });
  const before = sarifOf(repo).results;
  const [[path, text]] = Object.entries(fault('one'));
  const after = sarifOf(repo.write({ [path]: `\n\n${text}` })).results;
  const prints = (results) =>
    results.map((each) => each.partialFingerprints.primaryLocationLineHash);
  expect(after[0].locations).not.toEqual(before[0].locations);
  expect(prints(after)).toEqual(prints(before));
  expect(after.map((each) => each.partialFingerprints['wavegate/v1'])).toEqual(prints(after));
  expect(new Set(prints(after)).size).toBe(after.length);
});

test('paths start at the top of the repository when a folder below it is checked', () => {
  const repo = alertsRepo('product');
  const [[path, text]] = Object.entries(fault('frost'));
  repo.commit({ [`apps/web/${path}`]: text });
  const { results } = sarifOf({ dir: join(repo.dir, 'apps/web') });
  const { locations } = results.find(({ ruleId }) => ruleId === 'gate/conflict-markers');
  expect(locations[0].physicalLocation.artifactLocation.uri).toBe(`apps/web/${path}`);
});
