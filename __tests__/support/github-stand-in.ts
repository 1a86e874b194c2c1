import { createServer } from 'node:http';
import { afterEach } from '@jest/globals';

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close();
});

/** The comment endpoints of GitHub's API, on the loopback address. */
export async function startGitHub() {
  const comments = [];
  const server = createServer(async (request, response) => {
    const sent = JSON.parse(Buffer.concat(await request.toArray()).toString() || '{}');
    let answer = comments;
    if (request.method === 'POST') {
      answer = {
        id: comments.length + 1,
        user: { login: 'github-actions[bot]', type: 'Bot' },
        ...sent,
      };
      comments.push(answer);
    } else if (request.method === 'PATCH') {
      answer = Object.assign(
        comments.find(({ id }) => request.url.endsWith(`/comments/${id}`)),
        sent,
      );
    }
    response.setHeader('content-type', 'application/json').end(JSON.stringify(answer));
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, comments };
}
