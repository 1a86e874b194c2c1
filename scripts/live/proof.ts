import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runGate } from '../../src/gate/gate.js';
import { readGateOptions } from '../../src/gate/options.js';
import { shellRunner } from '../../src/run/command.js';
import { type Files, PROOF_PROJECTS, type ProofProject } from './proof-projects.js';
import { writeFiles } from './trial.js';

const STEP_IDS = ['01-01', '01-02', '01-03'];
const USUAL_RESULTS = ['proved', 'never-red', 'proved-weakly'];

/** Proves steps with real pytest, Vitest and go, and throws if any verdict is wrong. */
export async function proveLive(): Promise<void> {
  const wrong: string[] = [];
  for (const project of PROOF_PROJECTS) {
    const dir = mkdtempSync(join(tmpdir(), 'wavegate-live-'));
    try {
      if (!(await isJudgedRight(project, dir))) wrong.push(project.name);
    } finally {
      rmSync(dir, { recursive: true, force: true });
    }
  }
  if (wrong.length > 0) throw new Error(`wrong proof of RED with: ${wrong.join('; ')}`);
}

async function isJudgedRight(project: ProofProject, dir: string): Promise<boolean> {
  const roadmap = JSON.stringify({ steps: STEP_IDS.map((id) => ({ id })) });
  execFileSync('git', ['init', '--quiet', dir]);
  commit(
    dir,
    { ...project.base, 'docs/feature/farm/deliver/roadmap.json': roadmap },
    'chore: start',
  );
  project.steps.forEach((files, index) => {
    commit(dir, files, `feat(farm): deliver\n\nStep-ID: ${STEP_IDS[index] ?? ''}`);
  });
  execSync(project.install, { cwd: dir, stdio: 'pipe' });

  const flags: Files = { ...project.flags, base: 'HEAD~3', only: 'tests', 'prove-red': 'true' };
  const options = readGateOptions(dir, (name) => [flags[name] ?? []].flat());
  const host = { runCommand: shellRunner(() => undefined), gitSettings: [] };
  const { proof } = await runGate(options, host);
  const results = proof?.steps.map(({ result }) => result).join(', ') ?? '';
  const isRight = results === (project.expected ?? USUAL_RESULTS).join(', ');
  console.log(`${isRight ? 'ok  ' : 'FAIL'} proof with ${project.name}: ${results}`);
  if (!isRight) console.log(JSON.stringify(proof, null, 2));
  return isRight;
}

function commit(dir: string, files: Files, message: string): void {
  writeFiles(dir, files);
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  execFileSync('git', ['add', '--all'], { cwd: dir });
  execFileSync('git', [...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', message], {
    cwd: dir,
  });
}
