import { execFile, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { cliBundle, wavegate } from '../support/cli.js';
import { checkDelivery, cycle, logPath, roadmap } from '../support/delivery.js';
import { cleanEnv, tempFolder, writeFiles } from '../support/repo.js';

const LOG = logPath('alerts');
const DEFAULTS = { 'step-id': '01-01', phase: 'GREEN', status: 'EXECUTED', data: 'PASS' };

const planned = (files = {}) =>
  writeFiles(tempFolder(), { ...roadmap('alerts', '01-01', '01-02'), ...files });
const argsOf = (root, flags) =>
  Object.entries({ 'project-dir': join(root, dirname(LOG)), ...DEFAULTS, ...flags }).flatMap(
    ([name, value]) => [`--${name}`, value],
  );
const append = (root, flags = {}) => wavegate(['log', ...argsOf(root, flags)]);
const textOf = (root) => readFileSync(join(root, LOG), 'utf8');
const filesBeside = (root) => readdirSync(join(root, dirname(LOG))).sort();

test("creates a missing log in the method's format, with the clock's time", () => {
  const root = planned();
  const before = Math.floor(Date.now() / 1000) * 1000;
  const { stdout } = append(root, {
    data: 'PASS \u00e9',
    'turns-used': '3',
    'tokens-used': '1200000',
  });
  const { t } = JSON.parse(textOf(root)).events[0];
  const events = [
    { sid: '01-01', p: 'GREEN', s: 'EXECUTED', d: 'PASS \u00e9', t, tu: 3, tk: 1200000 },
  ];
  const expected = JSON.stringify({ schema_version: '3.0', feature_id: 'alerts', events }, null, 2);
  expect(textOf(root)).toBe(expected.replace('\u00e9', '\\u00e9'));
  expect(stdout).toBe(`sid=01-01 p=GREEN s=EXECUTED d=PASS \u00e9 t=${t} tu=3 tk=1200000\n`);
  expect(t).toMatch(/^[\d-]{10}T[\d:]{8}Z$/);
  expect(Date.parse(t)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(t)).toBeLessThanOrEqual(Date.now());
});

test('keeps what it does not know, in JSON and in YAML', () => {
  const json = planned({
    [LOG]: '{"run": 12345678901234567890, "events": ["a|b|c", {"gate": 1}]}',
  });
  append(json, { phase: 'RED' });
  expect(textOf(json)).toContain('12345678901234567890');
  expect(JSON.parse(textOf(json)).events).toMatchObject(['a|b|c', { gate: 1 }, { p: 'RED' }]);

  const yaml = planned({ [LOG]: '# by hand\nowner: crafter\nevents: []\n' });
  append(yaml);
  expect(textOf(yaml)).toContain('# by hand');
  expect(parse(textOf(yaml))).toMatchObject({ owner: 'crafter', events: [{ sid: '01-01' }] });
});

test('what it appends hides no entry of a hand-written log', () => {
  const root = planned({ [LOG]: { entries: cycle('01-01') } });
  append(root, {
    'step-id': '01-02',
    phase: 'COMMIT',
    status: 'SKIPPED',
    data: 'APPROVED_SKIP: cut',
  });
  expect(checkDelivery(root).features[0].steps).toEqual({ total: 2, done: 2 });
});

test("accepts the phases of the project's own rigor", () => {
  const root = planned({ '.nwave/des-config.json': { rigor: { tdd_phases: ['GREEN', 'STYLE'] } } });
  expect(append(root, { phase: 'STYLE' }).status).toBe(0);
});

test.each([
  ['{"events": []}', { 'step-id': '09-09' }, '(01-01, 01-02)'],
  ['{"events": []}', { phase: 'GREN' }, 'did you mean "GREEN"?'],
  ['{"events": []}', { status: 'SKIPPED', data: 'no time' }, 'NOT_APPLICABLE:'],
  ['{"events": []}', { 'log-file': '../execution-log.json' }, '--log-file takes a name'],
  ['{"events": [\n{"sid": ', {}, 'execution-log.json:2: invalid JSON'],
  ['{"events": "none"}', {}, '"events" is not a list'],
  ['All done.', {}, 'left as it is'],
])('leaves %j as it is when given %j', (text, flags, cause) => {
  const root = planned({ [LOG]: text });
  expect(append(root, flags)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
  expect(textOf(root)).toBe(text);
  expect(filesBeside(root)).toEqual(['execution-log.json', 'roadmap.json']);
});

test('16 parallel appends all arrive', async () => {
  const root = planned();
  const texts = Array.from({ length: 16 }, (_, index) => `PASS ${index}`);
  const run = promisify(execFile);
  await Promise.all(
    texts.map((data) =>
      run(process.execPath, [cliBundle, 'log', ...argsOf(root, { data })], { env: cleanEnv }),
    ),
  );
  const { events } = JSON.parse(textOf(root));
  expect(events.map(({ d }) => d).sort()).toEqual(texts.sort());
  expect(filesBeside(root)).toEqual(['execution-log.json', 'roadmap.json']);
}, 120_000);

test('writers that were killed halfway cost nothing', () => {
  const { pid } = spawnSync(process.execPath, ['-e', '0']);
  const local = `${LOG}.lock/${pid}@${encodeURIComponent(hostname())}@0a`;
  const remote = `${LOG}.lock/1@elsewhere@0b`;
  const root = planned({ [LOG]: { events: cycle('01-01') }, [local]: '{"eve', [remote]: '' });
  utimesSync(join(root, remote), 0, 0);
  expect(append(root).status).toBe(0);
  expect(JSON.parse(textOf(root)).events).toHaveLength(6);
  expect(filesBeside(root)).toEqual(['execution-log.json', 'roadmap.json']);
});
