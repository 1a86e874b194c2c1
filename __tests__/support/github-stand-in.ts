import { spawnSync } from 'node:child_process';
import { createServer } from 'node:http';
import { afterEach } from '@jest/globals';
import { cleanEnv } from './repo.js';

export const TOKEN = 'test-token';
export const GIT_LOGIN = Buffer.from(`x-access-token:${TOKEN}`).toString('base64');
export const WORKFLOW_BOT = { login: 'github-actions[bot]', type: 'Bot' };

const REPOSITORY = '/api/v3/repos/acme/frost';
const ISSUES = `${REPOSITORY}/issues`;
const LONGEST_COMMENT = 65_536;

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close();
});

/**
 * GitHub on the loopback address, laid out like an Enterprise server: the comments of pull
 * request 7, `pulls`, commit statuses, and `origin` as a private git repository. Each of `faults`
 * answers one API request. With `isGitea` it answers as Gitea does, where that differs.
 */
export async function startGitHub({
  origin = undefined,
  comments = [],
  faults = [],
  user = WORKFLOW_BOT,
  readOnly = false,
  pulls = [],
  isGitea = false,
} = {}) {
  const github = { url: '', comments, faults, user, readOnly, requests: [], gitLogins: [] };
  Object.assign(github, { pulls, isGitea, statuses: [] });
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, github.url);
    const sent = Buffer.concat(await request.toArray());
    const { status, headers, body } = url.pathname.startsWith('/api/')
      ? answerApi(github, request, url, JSON.parse(sent.toString() || '{}'))
      : answerGit(github, origin, request, url, sent);
    response.writeHead(status, headers).end(body);
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  github.url = `http://127.0.0.1:${server.address().port}`;
  return github;
}

export function writesTo(github) {
  return github.requests.filter((line) => /^(POST|PATCH) .*comments/.test(line));
}

function json(status, value, headers = {}) {
  const body = JSON.stringify(value);
  return { status, headers: { 'content-type': 'application/json', ...headers }, body };
}

function answerApi(github, request, url, sent) {
  github.requests.push(`${request.method} ${url.pathname}`);
  const isDue = github.faults[0]?.method === request.method;
  if (!isDue) return route(github, request, url, sent);
  const { status, message = 'Server Error', headers, takesEffect } = github.faults.shift();
  if (takesEffect) route(github, request, url, sent);
  return json(status, { message }, headers);
}

function route(github, { method, headers }, url, sent) {
  const { comments, user, readOnly, pulls, isGitea } = github;
  const { body } = sent;
  if (headers.authorization !== `token ${TOKEN}`) return json(401, { message: 'Bad credentials' });
  if (url.pathname === '/api/graphql' && !isGitea) return json(200, { data: { viewer: user } });
  if (url.pathname === '/api/v3/user' && isGitea && user.id > 0) return json(200, user);
  const [kind, id] = url.pathname.slice(REPOSITORY.length + 1).split('/');
  if (kind === 'commits') return statusesOf(github, id);
  if (kind === 'pulls' && id === undefined) return json(200, pulls);
  const pull = kind === 'pulls' && pulls.find(({ number }) => number === Number(id));
  if (pull) return json(200, pull);
  const isList = url.pathname === `${ISSUES}/7/comments`;
  if (method === 'GET' && isList) return page(comments, url);
  if (readOnly) return json(403, { message: 'Resource not accessible by integration' });
  if (kind === 'statuses') {
    const isValid = sent.description.length <= 140 && !/[^\0-\uffff]/u.test(sent.description);
    if (!isValid) return json(422, { message: 'Validation Failed' });
    github.statuses.push({ commit: id, ...sent });
    return json(201, sent);
  }
  if ([...(body ?? '')].length > LONGEST_COMMENT) return json(422, { message: 'Body is too long' });
  if (method === 'POST' && isList) {
    comments.push({ id: comments.length + 1, user, body });
    return json(201, comments.at(-1));
  }
  const edited = comments.find(({ id }) => url.pathname === `${ISSUES}/comments/${id}`);
  if (method === 'PATCH' && edited) return json(200, Object.assign(edited, { body }));
  return json(404, { message: 'Not Found' });
}

function statusesOf({ statuses, isGitea }, commit) {
  const own = statuses.filter((each) => each.commit === commit);
  const latest = [...new Map(own.map(({ context, state }) => [context, state]))].map(
    ([context, state]) => ({ context, [isGitea ? 'status' : 'state']: state }),
  );
  return json(200, { statuses: isGitea && latest.length === 0 ? null : latest });
}

function page(comments, url) {
  const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
  const number = Number(url.searchParams.get('page') ?? 1);
  url.searchParams.set('page', number + 1);
  const link = number * size < comments.length ? { link: `<${url}>; rel="next"` } : {};
  return json(200, comments.slice((number - 1) * size, number * size), link);
}

function answerGit(github, origin, { method, headers, headersDistinct }, url, input) {
  const logins = headersDistinct.authorization ?? [];
  github.gitLogins.push(...logins);
  if (logins.length > 1) return { status: 400 };
  if (logins[0] !== `basic ${GIT_LOGIN}`) return { status: 401 };
  const { stdout } = spawnSync('git', ['http-backend'], {
    input,
    env: {
      ...cleanEnv,
      GIT_HTTP_EXPORT_ALL: '1',
      GIT_PROJECT_ROOT: origin.dir,
      GIT_PROTOCOL: headers['git-protocol'] ?? '',
      PATH_INFO: url.pathname.replace('/acme/frost', '/.git'),
      QUERY_STRING: url.search.slice(1),
      REQUEST_METHOD: method,
      CONTENT_TYPE: headers['content-type'] ?? '',
      HTTP_CONTENT_ENCODING: headers['content-encoding'] ?? '',
    },
  });
  const end = stdout.indexOf('\r\n\r\n');
  const type = /^Content-Type: (.*)$/im.exec(stdout.subarray(0, end).toString())[1];
  return { status: 200, headers: { 'content-type': type }, body: stdout.subarray(end + 4) };
}
