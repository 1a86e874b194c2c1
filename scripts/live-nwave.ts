import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { report, writeFiles } from './live/trial.js';

// Installs the last release of nWave 3, and has each tool judge the other's work. Needs Python 3.10.
const RELEASE = 'nwave-ai==3.22.2';
const CLI = resolve(process.env.WAVEGATE_CLI ?? 'dist/cli/index.js');
const DELIVER = 'docs/feature/greet/deliver';
const WRITERS = 12;

const home = mkdtempSync(join(tmpdir(), 'wavegate-nwave-'));
const [project, python] = [join(home, 'project'), join(home, 'venv/bin/python')];
// nWave installs itself under the home folder.
const env: NodeJS.ProcessEnv = {
  ...process.env,
  HOME: home,
  CLAUDE_CONFIG_DIR: join(home, '.claude'),
};
for (const role of ['AUTHOR', 'COMMITTER']) {
  env[`GIT_${role}_NAME`] = 'Test';
  env[`GIT_${role}_EMAIL`] = 'test@example.com';
}

try {
  install();
  plan();
  followOurBrief('01-01');
  useItsTools('01-02');
  await writeAtOnce();
} finally {
  rmSync(home, { recursive: true, force: true });
}

function install(): void {
  execFileSync('python3', ['-m', 'venv', join(home, 'venv')]);
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', RELEASE], { stdio: 'inherit' });
  execFileSync(join(home, 'venv/bin/nwave-ai'), ['install'], { cwd: home, env, input: '' });
  env.PYTHONPATH = join(home, '.claude/lib/python');
}

function plan(): void {
  const steps = ['01-01', '01-02'].map((id) => ({
    id,
    name: `Greet in way ${id}`,
    criteria: ['A visitor is greeted'],
    files_to_modify: [`src/greet${id}.py`],
  }));
  const roadmap = {
    project_id: 'greet',
    created_at: '2026-01-05T09:00:00Z',
    total_steps: 2,
    phases: 1,
  };
  write(
    `${DELIVER}/roadmap.json`,
    JSON.stringify({ roadmap, phases: [{ id: '01', name: 'Greet', steps }] }),
  );
  write('.nwave/local-config.json', '{"enabled_for_repo": true}');
  write('.gitignore', '.nwave/\n');
  run('git', 'init', '--quiet');
  run(python, '-m', 'des.cli.init_log', '--project-dir', DELIVER, '--feature-id', 'greet');
  commit('docs(greet): plan the delivery');
}

function followOurBrief(step: string): void {
  const { prompt, phases } = JSON.parse(
    run('node', CLI, 'step', 'greet', step, '--format', 'json'),
  ) as {
    prompt: string;
    phases: string[];
  };
  const task = { tool_name: 'Agent', tool_input: { prompt, subagent_type: 'nw-software-crafter' } };
  report('nWave accepts our brief', hook('pre-tool-use', task));

  write(`src/greet${step}.py`, 'def greet():\n    return "hello"\n');
  for (const phase of phases.slice(0, -1)) run('node', CLI, 'log', ...eventOf(step, phase));
  const trailers = prompt.match(/(?<=^ +)(?:Step|Task)-Id: \S+$/gm) ?? [];
  commit(`feat(greet): say hello\n\n${trailers.join('\n')}`);
  const stop = {
    executionLogPath: join(project, DELIVER, 'execution-log.json'),
    projectId: 'greet',
    stepId: step,
    cwd: project,
  };
  report('nWave refuses the step while COMMIT is not logged', !hook('subagent-stop', stop));
  run('node', CLI, 'log', ...eventOf(step, 'COMMIT'));
  report("our step passes nWave's verifier", hook('subagent-stop', stop));
  commit('chore(greet): log the step');
}

function useItsTools(step: string): void {
  const base = run('git', 'rev-parse', 'HEAD').trim();
  const log = (phase: string): string =>
    run(python, '-m', 'des.cli.log_phase', ...eventOf(step, phase));
  const path = `src/greet${step}.py`;
  write(path, 'def greet():\n    return "good day"\n');
  ['RED', 'GREEN'].forEach(log);
  const named = ['--step-id', step, '--task-id', 'greet', '--message', 'feat(greet): say good day'];
  run(python, '-m', 'des.cli.commit', '--owned-paths', path, ...named);
  log('COMMIT');
  commit('chore(greet): log the step');
  const { findings, features } = JSON.parse(
    run('node', CLI, 'check', '--base', base, '--format', 'json'),
  ) as {
    findings: { severity: string }[];
    features: { steps: { done: number } }[];
  };
  const isQuiet = findings.every(({ severity }) => severity === 'notice');
  report("nWave's step passes our gate", isQuiet && features[0]?.steps.done === 2);
  report(
    'nWave finds the delivery whole',
    run(python, '-m', 'des.cli.verify_deliver_integrity', DELIVER) !== '',
  );
}

async function writeAtOnce(): Promise<void> {
  const logged = (): number =>
    (
      JSON.parse(readFileSync(join(project, DELIVER, 'execution-log.json'), 'utf8')) as {
        events: unknown[];
      }
    ).events.length;
  const before = logged();
  const start = (program: string, ...args: string[]): Promise<unknown> =>
    promisify(execFile)(program, [...args, ...eventOf('01-01', 'GREEN')], { cwd: project, env });
  const results = await Promise.allSettled(
    Array.from({ length: WRITERS }, (_, index) =>
      index % 2 === 0 ? start('node', CLI, 'log') : start(python, '-m', 'des.cli.log_phase'),
    ),
  );
  const written = results.filter(({ status }) => status === 'fulfilled').length;
  report(
    `${written} of ${WRITERS} writers at once succeed, and lose nothing`,
    written > WRITERS / 2 && logged() === before + written,
  );
}

function eventOf(step: string, phase: string): string[] {
  return [
    '--project-dir',
    DELIVER,
    '--step-id',
    step,
    '--phase',
    phase,
    '--status',
    'EXECUTED',
    '--data',
    'PASS',
  ];
}

function hook(name: string, input: object): boolean {
  const args = ['-m', 'des.adapters.drivers.hooks.claude_code_hook_adapter', name];
  const { status, stdout } = spawnSync(python, args, {
    cwd: project,
    env,
    input: JSON.stringify(input),
    encoding: 'utf8',
  });
  if (process.env.WAVEGATE_DEBUG === '1') console.error(stdout);
  return status === 0 && !/"decision": ?"block"/.test(stdout);
}

function write(path: string, text: string): void {
  writeFiles(project, { [path]: text });
}

function commit(message: string): void {
  run('git', 'add', '--all');
  run('git', 'commit', '--quiet', '--message', message);
}

function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: project, env, encoding: 'utf8' });
}
