import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { examplesOf } from '../scripts/docs/rule-examples.js';
import { blockingRules, check, findingsOf, projectRoot, wavegate } from './support/cli.js';
import { TestRepo } from './support/repo.js';

const listed = wavegate(['explain']).stdout;
const ruleIds = listed.match(/^\S+/gm);
const blockingIds = listed.match(/^\S+(?= +error )/gm);

function repoOf(examples, side) {
  const repo = new TestRepo();
  const apply = ({ files, message, date }) => repo.commit(files, message, date);
  const base = (examples.base.length > 0 ? examples.base : [{}]).map(apply).at(-1);
  return { repo, apply, base, tip: examples[side].map(apply).at(-1) };
}

function run(rule, side) {
  const examples = examplesOf(rule);
  const { repo, base } = repoOf(examples, side);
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

test.each(blockingIds)('%s stops blocking once its advice is followed', (rule) => {
  const examples = examplesOf(rule);
  const { repo, apply, base, tip } = repoOf(examples, 'failing');
  const blockedSince = (start) => blockingRules(check(repo, '--base', start, ...examples.flags));
  expect(blockedSince(base)).toContain(rule);
  (examples.repair ?? examples.passing).forEach(apply);
  // As the pull request that holds both, and as a push after the fault has landed.
  expect([blockedSince(base), blockedSince(tip)]).toEqual([[], []]);
});
