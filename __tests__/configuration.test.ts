import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import {
  alertsRepo,
  delivery,
  design,
  discuss,
  DOCS,
  grpcDesign,
} from './support/alerts-feature.js';
import { blockingRules, check, findingsOf, projectRoot, wavegate } from './support/cli.js';
import { tempFolder, writeFiles } from './support/repo.js';
import { codeBlocksIn } from './support/workflows.js';

const CONFIG = '.github/wavegate.yml';
const RULE = 'contradictions/choice';
const [[DESIGN_FILE, GRPC]] = Object.entries(grpcDesign);
const conflict = (files) =>
  writeFiles(tempFolder(), { ...discuss, ...design, ...grpcDesign, ...files });
const waived = (comment) => ({ [DESIGN_FILE]: GRPC.replace('- [D1]', `${comment}\n- [D1]`) });

describe('settings', () => {
  test.each([
    [`rules:\n  ${RULE}: warning`, ['warning']],
    [`rules:\n  ${RULE}: off`, []],
    ['rules:\n  contradictions: notice', ['notice']],
    [`rules:\n  contradictions: off\n  ${RULE}: error`, ['error']],
    [`exclude: [${DOCS}/design]`, []],
    ['rules:\n  # none yet\n', ['error']],
    ['', ['error']],
  ])('%j', (config, severities) => {
    const findings = findingsOf(check(conflict({ [CONFIG]: config })), RULE);
    expect(findings.map(({ severity }) => severity)).toEqual(severities);
  });

  test('the flag overrides the preset of the file', () => {
    const dir = writeFiles(tempFolder(), { ...discuss, [CONFIG]: 'preset: strict' });
    expect(blockingRules(check(dir))).toEqual(['reading/no-product-docs']);
    expect(check(dir, '--preset', 'recommended').status).toBe(0);
  });

  test('features may live in another folder, under a configuration kept elsewhere', () => {
    const dir = writeFiles(tempFolder(), { 'specs/frost/discuss/user-stories.md': '# Stories\n' });
    const elsewhere = writeFiles(tempFolder(), { 'gate.yml': 'folders:\n  features: ./specs/\n' });
    expect(check(dir, '--config', join(elsewhere, 'gate.yml')).features).toMatchObject([
      { id: 'frost' },
    ]);
  });

  test.each([
    ['presett: strict', ':1: unknown key "presett"; did you mean "preset"?'],
    ['folders:\n  feature: x', ':2: unknown key "feature"; did you mean "features"?'],
    [
      'rules:\n  steps/missing-comit: off',
      ':2: unknown rule "steps/missing-comit"; did you mean "steps/missing-commit"?',
    ],
    [`rules:\n  ${RULE}: fatal`, 'but found "fatal"'],
    [`ignore:\n  - rule: ${RULE}`, ':2: "ignore.0" needs a "reason"'],
    [
      `ignore:\n  - rule: ${RULE}\n    resaon: x`,
      ':3: unknown key "resaon"; did you mean "reason"?',
    ],
    ['folders:\n  features: ../other', 'inside the repository'],
    ['test-command: make', 'unknown key "test-command"'],
    ['rules: [', ':1: invalid YAML'],
    ['- strict', 'expected keys with values'],
  ])('%j is refused in one line', (config, message) => {
    const { status, stderr } = wavegate(['check', writeFiles(tempFolder(), { [CONFIG]: config })]);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^wavegate: \.github\/wavegate\.yml:\d+: .*\n$/);
  });

  test('the documented example opens, and the published schema accepts it', () => {
    const page = readFileSync(join(projectRoot, 'docs/configuration.md'), 'utf8');
    const example = /```yaml\n([^`]+)```/.exec(page)[1];
    expect(check(writeFiles(tempFolder(), { [CONFIG]: example })).status).toBe(0);
    const schema = JSON.parse(
      readFileSync(join(projectRoot, 'schema/wavegate.schema.json'), 'utf8'),
    );
    const validate = new Ajv({ strict: false }).compile(schema);
    expect(validate(parse(example))).toBe(true);
    expect(validate({ rules: { 'steps/nothing': 'off' } })).toBe(false);
  });
});

describe('waivers', () => {
  test.each([
    ['above the line', waived(`<!-- wavegate-ignore ${RULE} -- both are served -->`)],
    [
      'on the line',
      {
        [DESIGN_FILE]: GRPC.replace(
          'API.',
          `API. <!-- wavegate-ignore ${RULE} -- both are served -->`,
        ),
      },
    ],
    [
      'by path',
      { [CONFIG]: `ignore:\n  - { rule: ${RULE}, path: ${DOCS}, reason: both are served }` },
    ],
    [
      'by feature',
      {
        [CONFIG]: 'ignore:\n  - { rule: contradictions, feature: alerts, reason: both are served }',
      },
    ],
  ])('%s', (_, files) => {
    const report = check(conflict(files));
    expect(findingsOf(report, RULE)).toMatchObject([
      { blocking: false, waived: 'both are served' },
    ]);
    expect(report.status).toBe(0);
  });

  test.each([
    ['without a reason', waived(`<!-- wavegate-ignore ${RULE} -->`)],
    ['for another rule', waived('<!-- wavegate-ignore steps/missing-commit -- fine -->')],
    ['far from the line', { [DESIGN_FILE]: `<!-- wavegate-ignore ${RULE} -- fine -->\n\n${GRPC}` }],
    [
      'for another feature',
      { [CONFIG]: `ignore:\n  - { rule: ${RULE}, feature: other, reason: fine }` },
    ],
    [
      'for some commit',
      { [CONFIG]: `ignore:\n  - { rule: ${RULE}, commit: abcdef1, reason: fine }` },
    ],
  ])('have no effect %s', (_, files) => {
    expect(blockingRules(check(conflict(files)))).toEqual([RULE]);
  });

  test('work in source comments', () => {
    const repo = alertsRepo('01-01');
    const { files, message } = delivery(1);
    const code =
      '# wavegate-ignore scaffolds/left-behind -- built in the next feature\n__SCAFFOLD__ = True\n';
    repo.commit({ ...files, 'src/frost/dismiss.py': code }, message);
    expect(findingsOf(check(repo), 'scaffolds/left-behind')).toMatchObject([
      { waived: 'built in the next feature' },
    ]);
  });
});

describe('gate/loosened', () => {
  function loosenings(before, files) {
    const repo = alertsRepo('design');
    repo.commit(before);
    repo.commit({ ...grpcDesign, ...files });
    return findingsOf(check(repo, '--base', 'HEAD~1'), 'gate/loosened');
  }

  test.each([
    ['a waiver comment', waived(`<!-- wavegate-ignore ${RULE} -- fine -->`), DESIGN_FILE],
    ['a configured waiver', { [CONFIG]: `ignore:\n  - { rule: ${RULE}, reason: fine }` }, CONFIG],
    ['a lowered level', { [CONFIG]: `rules:\n  ${RULE}: notice` }, CONFIG],
    ['an exclusion', { [CONFIG]: 'exclude: [docs]' }, CONFIG],
    ['a moved folder', { [CONFIG]: 'folders: { features: nowhere }' }, CONFIG],
  ])('shows %s that the change adds', (_, files, path) => {
    expect(loosenings({}, files)).toMatchObject([{ severity: 'warning', blocking: false, path }]);
  });

  test('takes its level from the base, so a change cannot switch it off', () => {
    const config = `preset: recommended\nrules:\n  gate/loosened: off\n  ${RULE}: off`;
    expect(loosenings({ [CONFIG]: 'preset: strict' }, { [CONFIG]: config })).toMatchObject([
      { blocking: true },
    ]);
  });

  test('is silent on an old waiver, a harmless edit and a repaired configuration', () => {
    const old = `ignore:\n  - { rule: ${RULE}, reason: fine }`;
    expect(loosenings({ [CONFIG]: old }, { [CONFIG]: `${old}\nexclude: [vendor]` })).toEqual([]);
    expect(loosenings({ [CONFIG]: 'presett: x' }, { [CONFIG]: 'preset: recommended' })).toEqual([]);
  });
});

test('a named configuration is read as it is on disk, even when a commit is judged', () => {
  const repo = alertsRepo('design');
  repo.commit({ ...grpcDesign, 'gate.yml': 'preset: recommended' });
  repo.write({ 'gate.yml': `rules:\n  ${RULE}: off` });
  expect(check(repo, '--head', 'HEAD', '--config', 'gate.yml').status).toBe(0);
  repo.write({ 'gate.yml': null });
  expect(check(repo, '--head', 'HEAD', '--config', 'gate.yml').status).toBe(1);
});

test("the upgrade note's configuration is accepted", () => {
  const repo = alertsRepo('design');
  repo.commit({ '.github/wavegate.yml': codeBlocksIn('docs/upgrading.md', 'yaml')[0].content });
  expect(check(repo).status).toBe(0);
});
