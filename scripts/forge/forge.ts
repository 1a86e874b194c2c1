import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

export const OWNER = 'acme';
export const SERVER = 'http://127.0.0.1:3000';
const WEBHOOK_PORT = 3001;

export interface Event {
  readonly name: string;
  readonly payload: {
    after?: string;
    ref?: string;
    number?: number;
    pull_request?: { head: { sha: string } };
  };
}

/** A Gitea with one account, and the events that its webhooks send. */
export class Forge {
  private readonly events: Event[] = [];
  private readonly listener: Server;

  private constructor(
    readonly home: string,
    readonly token: string,
    private readonly gitea: ChildProcess,
  ) {
    this.listener = createServer((request, response) => {
      void text(request).then((body) => {
        this.events.push({
          name: String(request.headers['x-github-event']),
          payload: JSON.parse(body) as Event['payload'],
        });
        response.end();
      });
    }).listen(WEBHOOK_PORT, '127.0.0.1');
  }

  static async start(home: string): Promise<Forge> {
    const work = join(home, 'gitea');
    mkdirSync(work);
    const settings = [
      `[server]\nHTTP_ADDR = 127.0.0.1\nROOT_URL = ${SERVER}/\nOFFLINE_MODE = true\nDISABLE_SSH = true`,
      '[database]\nDB_TYPE = sqlite3',
      '[security]\nINSTALL_LOCK = true',
      '[webhook]\nALLOWED_HOST_LIST = loopback',
      '[actions]\nENABLED = false',
      '[cron.update_checker]\nENABLED = false',
    ];
    writeFileSync(join(work, 'app.ini'), settings.join('\n'));
    const place = ['--work-path', work, '--config', join(work, 'app.ini')];
    const gitea = (...args: string[]): string =>
      execFileSync('gitea', [...place, ...args], { encoding: 'utf8' });
    gitea('migrate');
    gitea(
      'admin',
      'user',
      'create',
      '--username',
      OWNER,
      '--email',
      'test@example.com',
      '--random-password',
      '--must-change-password=false',
    );
    const token = gitea(
      'admin',
      'user',
      'generate-access-token',
      '--username',
      OWNER,
      '--scopes',
      'all',
      '--raw',
    );
    const forge = new Forge(
      home,
      token.trim().split('\n').at(-1) ?? '',
      spawn('gitea', [...place, 'web'], { stdio: 'ignore' }),
    );
    await eventually('Gitea to start', () => forge.api('GET', 'version').catch(() => undefined));
    return forge;
  }

  stop(): void {
    this.listener.close();
    this.gitea.kill();
  }

  async api<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const response = await fetch(`${SERVER}/api/v1/${path}`, {
      method,
      headers: { authorization: `token ${this.token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return (await response.json()) as Answer;
  }

  async createRepository(name: string): Promise<void> {
    await this.api('POST', 'user/repos', { name, private: true, default_branch: 'main' });
    const config = { url: `http://127.0.0.1:${WEBHOOK_PORT}/`, content_type: 'json' };
    await this.api('POST', `repos/${OWNER}/${name}/hooks`, {
      type: 'gitea',
      active: true,
      events: ['push', 'pull_request'],
      config,
    });
  }

  eventFor(name: string, commit: string): Promise<Event> {
    const isIt = ({ name: own, payload }: Event): boolean =>
      own === name && (payload.pull_request?.head.sha ?? payload.after) === commit;
    return eventually(`the ${name} event`, () => Promise.resolve(this.events.find(isIt)));
  }

  /** Stands in for a runner: it hands act the forge's own event. */
  async runJob(
    dir: string,
    name: string,
    event: Event,
    action: string,
  ): Promise<{ passed: boolean; log: string }> {
    const { payload } = event;
    const [file, noSetup] = [join(this.home, 'event.json'), join(this.home, 'no-setup')];
    writeFileSync(file, JSON.stringify(payload));
    // setup-node downloads Node, which is here already.
    mkdirSync(noSetup, { recursive: true });
    writeFileSync(
      join(noSetup, 'action.yml'),
      'runs: { using: composite, steps: [{ run: node -v, shell: sh }] }',
    );
    const actions = {
      'actions/checkout@v7': 'checkout',
      'actions/setup-node@v7': 'no-setup',
      [action]: 'wavegate',
    };
    const variables = {
      GITHUB_SERVER_URL: SERVER,
      GITHUB_API_URL: `${SERVER}/api/v1`,
      GITHUB_GRAPHQL_URL: `${SERVER}/api/graphql`,
      GITHUB_REPOSITORY: `${OWNER}/${name}`,
      GITHUB_REF: payload.ref ?? `refs/pull/${payload.number ?? 0}/head`,
      SHA_REF: payload.pull_request?.head.sha ?? payload.after ?? '',
    };
    const act = spawn(
      'act',
      [
        ...[event.name, '--eventpath', file, '--platform', 'ubuntu-latest=-self-hosted'],
        ...['--no-skip-checkout', '--no-cache-server', '--secret', `GITHUB_TOKEN=${this.token}`],
        ...Object.entries(actions).flatMap(([uses, folder]) => [
          '--local-repository',
          `${uses}=${join(this.home, folder)}`,
        ]),
        ...Object.entries(variables).flatMap(([key, value]) => ['--env', `${key}=${value}`]),
      ],
      { cwd: dir, stdio: ['ignore', 'pipe', 'pipe'] },
    );
    const [log, errors] = await Promise.all([
      text(act.stdout),
      text(act.stderr),
      once(act, 'close'),
    ]);
    return { passed: act.exitCode === 0, log: log + errors };
  }
}

async function eventually<Value>(
  what: string,
  look: () => Promise<Value | undefined>,
): Promise<Value> {
  for (let tries = 0; tries < 300; tries++) {
    const value = await look();
    if (value !== undefined) return value;
    await sleep(200);
  }
  throw new Error(`gave up waiting for ${what}`);
}
