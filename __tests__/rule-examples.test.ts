import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { examplesOf } from '../scripts/docs/rule-examples.js';
import { check, findingsOf, projectRoot, wavegate } from './support/cli.js';
import { TestRepo } from './support/repo.js';

const ruleIds = wavegate(['explain']).stdout.match(/^\S+/gm);

function run(rule, side) {
  const examples = examplesOf(rule);
  const repo = new TestRepo();
  const apply = ({ files, message, date }) => repo.commit(files, message, date);
  const base = (examples.base.length > 0 ? examples.base : [{}]).map(apply).at(-1);
  examples[side].forEach(apply);
  const report = check(repo, '--base', base, '--preset', 'strict', ...examples.flags);
  return findingsOf(report, rule).filter((finding) => finding.new);
}

test('there is one examples file for each rule, and no other', () => {
  const files = readdirSync(join(projectRoot, 'fixtures/rules'), { recursive: true })
    .filter((path) => path.endsWith('.yml'))
    .map((path) => path.replaceAll('\\', '/').replace(/\.yml$/, ''));
  expect(files.sort()).toEqual([...ruleIds].sort());
});

describe.each(ruleIds)('%s', (rule) => {
  test('reports its failing example', () => {
    expect(run(rule, 'failing')).not.toEqual([]);
  });

  test('accepts its passing example', () => {
    expect(run(rule, 'passing')).toEqual([]);
  });
});
