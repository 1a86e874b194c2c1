import { createServer } from 'node:http';
import { afterEach } from '@jest/globals';

const API = '/_apis/artifactcache/';

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close();
});

/** The Actions cache on the loopback address, in the protocol of an Enterprise server. */
export async function startCache() {
  const cache = { env: {}, entries: [], requests: 0, isDown: false };
  const server = createServer(async (request, response) => {
    const sent = Buffer.concat(await request.toArray());
    cache.requests++;
    const [status, body] = cache.isDown ? [403, {}] : answer(cache, request, sent);
    response.writeHead(status).end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  cache.env = { ACTIONS_CACHE_URL: url, ACTIONS_RUNTIME_TOKEN: 'runtime-token' };
  return cache;
}

function answer({ entries, env }, { method, url }, sent) {
  const { pathname, searchParams } = new URL(url, env.ACTIONS_CACHE_URL);
  const id = Number(pathname.split('/').at(-1));
  const idOf = (key, version) =>
    entries.findIndex((entry) => entry.key === key && entry.version === version) + 1;
  if (pathname.startsWith('/archives/')) return [200, entries[id - 1].bytes];
  if (pathname === `${API}cache`) {
    const found = idOf(searchParams.get('keys'), searchParams.get('version'));
    const archiveLocation = `${env.ACTIONS_CACHE_URL}archives/${found}`;
    return found ? [200, { cacheKey: searchParams.get('keys'), archiveLocation }] : [204, {}];
  }
  if (pathname === `${API}caches`) {
    const { key, version } = JSON.parse(sent);
    return idOf(key, version) ? [409, {}] : [201, { cacheId: entries.push({ key, version }) }];
  }
  if (method === 'PATCH') entries[id - 1].bytes = sent;
  return [204, {}];
}
