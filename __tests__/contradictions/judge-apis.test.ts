import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { afterEach, describe, expect, test } from '@jest/globals';
import { check, cliBundle, wavegate } from '../support/cli.js';
import { cleanEnv, tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import { decisions, DESIGN, DISCUSS, featureFiles, outcomesOf } from './pairs.js';

const KEY = 'secret-key-of-the-judge';
const FILES = featureFiles('calls', {
  [DISCUSS]: decisions('Nobody is woken at night.'),
  [DESIGN]: decisions('The dialler starts at 03:00.'),
});
const FOUND = JSON.stringify({
  contradictions: [{ earlier: 'Nobody is woken at night', later: 'starts at 03:00', why: KEY }],
});

const PROTOCOLS = {
  anthropic: {
    path: '/v1/messages',
    headers: { 'x-api-key': KEY, 'anthropic-version': '2023-06-01' },
    body: (text, isCut) => ({
      content: [{ type: 'thinking' }, { type: 'text', text }],
      stop_reason: isCut ? 'max_tokens' : 'end_turn',
      usage: { input_tokens: 100, output_tokens: 10 },
    }),
  },
  openai: {
    path: '/v1/chat/completions',
    headers: { authorization: `Bearer ${KEY}` },
    body: (content, isCut) => ({
      choices: [{ message: { content }, finish_reason: isCut ? 'length' : 'stop' }],
      usage: { prompt_tokens: 100, completion_tokens: 10 },
    }),
  },
};

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Answers the requests in turn, and repeats the last reply. */
async function serve(...replies) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    const reply = replies[Math.min(requests.length, replies.length - 1)];
    requests.push({ path: request.url, headers: request.headers, body });
    if (reply === 'hang') return;
    if (reply === 'drop') return void request.socket.destroy();
    response.writeHead(reply.status ?? 200, { 'retry-after': '0', ...reply.headers });
    response.end(reply.raw ?? JSON.stringify(reply.body ?? {}));
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/v1`, requests };
}

function judge(protocol, { url }, { dir = writeFiles(tempFolder(), FILES), flags = [], env } = {}) {
  const args = ['check', dir, '--only', 'contradictions', '--format', 'json', ...flags];
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [cliBundle, ...args, '--judge', `${protocol}:small`, '--judge-url', url],
      { env: { ...cleanEnv, ...(env ?? { WAVEGATE_JUDGE_KEY: KEY }) } },
      (_error, stdout, stderr) => resolve({ ...JSON.parse(stdout), printed: stdout + stderr }),
    );
  });
}

const rowOf = ({ checks }) => checks.find(({ name }) => name === 'contradictions').figure;

describe.each(Object.entries(PROTOCOLS))('%s', (protocol, { path, headers, body }) => {
  const found = { body: body(FOUND) };

  test('finds, confirms and counts, through a rate limit, an error and a lost connection', async () => {
    const server = await serve({ status: 429 }, { status: 529 }, found, 'drop', found);
    const report = await judge(protocol, server);
    expect(outcomesOf(report.findings)).toEqual(['warning judge']);
    expect(rowOf(report)).toBe(
      '1 open contradiction; 1 feature read by a model, small (2 calls, 220 tokens)',
    );
    expect(server.requests).toMatchObject(
      Array(5).fill({ path, headers, body: { model: 'small' } }),
    );
    expect(server.requests[0].body).not.toHaveProperty('tools');
    expect(report.printed).not.toContain(KEY);
  });

  const refusal = (status, type) => ({ status, body: { error: { type, message: KEY } } });
  test.each([
    ['status 429 (rate_limit_error) after 4 attempts', refusal(429, 'rate_limit_error'), 4],
    ['status 429 after 1 attempt', { status: 429, headers: { 'retry-after': '3600' } }, 1],
    ['status 429 (insufficient_quota),', refusal(429, 'insufficient_quota'), 1],
    ['status 503 after 4 attempts', { status: 503, raw: '<html>' }, 4],
    ['status 401 (authentication_error),', refusal(401, 'authentication_error'), 1],
    ['status 307,', { status: 307, headers: { location: '/elsewhere' } }, 1],
    ['took more than 2 seconds', 'hang', 1],
    ['was cut off', { body: body(FOUND, true) }, 1],
    ['cannot be read', { raw: JSON.stringify(found.body).slice(0, 40) }, 1],
    ['no JSON answer', { body: body('All is well.') }, 1],
  ])('blocks nothing and says: %s', async (cause, reply, requests) => {
    const server = await serve(reply);
    const flags = reply === 'hang' ? ['--judge-timeout', '2'] : [];
    const report = await judge(protocol, server, { flags });
    expect(report).toMatchObject({
      verdict: 'pass',
      findings: [{ message: expect.stringContaining(cause) }],
    });
    expect(rowOf(report)).toContain('compared by rules alone');
    expect(server.requests).toHaveLength(requests);
    expect(report.printed).not.toContain(KEY);
  });
});

describe('answers', () => {
  const found = { body: PROTOCOLS.openai.body(FOUND) };

  test('are stored, so that a rerun is free and the same', async () => {
    const repo = new TestRepo();
    repo.commit(FILES);
    const server = await serve(found, found, {
      body: PROTOCOLS.openai.body('{"contradictions":[]}'),
    });
    const first = await judge('openai', server, repo);
    const again = await judge('openai', server, repo);
    expect(again).toMatchObject({
      findings: first.findings,
      judge: { calls: 0, storedAnswers: 2 },
    });
    const afresh = await judge('openai', server, { dir: repo.dir, flags: ['--no-store'] });
    expect(afresh).toMatchObject({ findings: [], judge: { calls: 1 } });
  });

  test('stop at the budget', async () => {
    const server = await serve(found);
    const report = await judge('openai', server, { flags: ['--judge-budget', '100'] });
    expect(rowOf(report)).toContain('reached its budget of 100 tokens');
    expect(server.requests).toEqual([]);
  });

  test("from a server of one's own never get the maker's key", async () => {
    const server = await serve(found);
    await judge('openai', server, { env: { OPENAI_API_KEY: KEY } });
    expect(server.requests[0].headers).not.toHaveProperty('authorization');
  });
});

test('without a key nothing is asked, and the row says so', () => {
  const env = { ANTHROPIC_API_KEY: '', WAVEGATE_JUDGE_KEY: '' };
  const args = [
    'check',
    writeFiles(tempFolder(), FILES),
    '--judge',
    'anthropic:small',
    '--judge-budget',
    '0',
  ];
  const report = JSON.parse(wavegate([...args, '--format', 'json'], { env }).stdout);
  expect(rowOf(report)).toMatch(/by rules alone; the judge has no key.*ANTHROPIC_API_KEY/);
});

test('the claude command runs without tools, outside the repository, with a key that the tests lack', () => {
  const bin = writeFiles(tempFolder(), {
    claude: `#!${process.execPath}
const seen = { args: process.argv.slice(2), cwd: process.cwd(), key: process.env.ANTHROPIC_API_KEY, token: process.env.GH_TOKEN };
require('node:fs').writeFileSync(__dirname + '/seen.json', JSON.stringify(seen));
console.log(JSON.stringify({ is_error: false, result: ${JSON.stringify(FOUND)}, usage: { input_tokens: 5, cache_read_input_tokens: 5, output_tokens: 1 } }));`,
  });
  chmodSync(join(bin, 'claude'), 0o755);
  const dir = writeFiles(tempFolder(), FILES);
  const env = {
    PATH: bin + delimiter + process.env.PATH,
    ANTHROPIC_API_KEY: KEY,
    COPY: `x${KEY}`,
    GH_TOKEN: 'gh',
    OWN: 'o',
  };
  const tests = `"${process.execPath}" -p "JSON.stringify(process.env)" > env.json`;
  const flags = ['--judge', 'claude:opus', '--judge-env', 'GH_TOKEN,OWN', '--test-command', tests];
  const { stdout } = wavegate(['check', dir, '--format', 'json', ...flags], { env });
  expect(JSON.parse(stdout).judge).toMatchObject({ calls: 2, inputTokens: 20, featuresRead: 1 });
  const seen = JSON.parse(readFileSync(join(bin, 'seen.json'), 'utf8'));
  expect(seen).toMatchObject({
    key: KEY,
    token: 'gh',
    cwd: expect.stringContaining('wavegate-judge-'),
  });
  expect(seen.args.join('|')).toMatch(/--tools\|\|.*--model\|opus/);
  const ofTests = Object.keys(JSON.parse(readFileSync(join(dir, 'env.json'), 'utf8')));
  expect(Object.keys(env).filter((name) => ofTests.includes(name))).toEqual(['PATH']);
});

test('an agent answers through files, first to find and then to confirm', () => {
  const [dir, folder] = [writeFiles(tempFolder(), FILES), tempFolder()];
  const round = () => check(dir, '--only', 'contradictions', '--judge-files', folder);
  for (const task of ['You are reconciling', 'A first reader']) {
    const {
      judge: { pending },
      findings,
    } = round();
    expect([outcomesOf(findings), pending.length]).toEqual([['notice judge-failed'], 1]);
    expect(readFileSync(pending[0], 'utf8')).toContain(task);
    writeFiles(folder, {
      [pending[0].slice(folder.length + 1).replace('question.md', 'answer.json')]: FOUND,
    });
  }
  expect(outcomesOf(round().findings)).toEqual(['warning judge']);
});

test.each([
  [['--judge', 'gpt'], 'judge must be anthropic:MODEL'],
  [['--judge', 'claude:a;b'], 'judge must be'],
  [['--judge', 'claude', '--judge-command', 'x'], 'keep one'],
  [['--judge', 'openai:a', '--judge-url', 'localhost:1'], 'http or https'],
  [['--judge-url', 'http://localhost'], 'judge-url needs judge'],
  [['--judge-env', `KEY=${KEY}`], 'without their values'],
])('%j is refused', (flags, message) => {
  const { status, stderr } = wavegate(['check', tempFolder(), ...flags]);
  expect([status, stderr, stderr.includes(KEY)]).toEqual([
    2,
    expect.stringContaining(message),
    false,
  ]);
});
