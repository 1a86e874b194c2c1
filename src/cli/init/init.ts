import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, InputError, messageOf } from '../../errors.js';
import { openFolder } from '../../gate/workspace.js';
import { readJudgeChoice } from '../../judge/settings.js';
import { type TestSuite, testSuitesOf } from '../../project/code/test-suites.js';
import { defaultBranchOf } from '../../repo/branches.js';
import { isInside } from '../../repo/content.js';
import { openRange } from '../../repo/range.js';
import { terminalText } from '../../report/escape.js';
import type { CliCommand } from '../command.js';
import { publishedAction } from '../installation.js';
import { emit } from '../output.js';
import { askForAddress, checkedAddress, PLACEHOLDER } from './action-address.js';
import { installHooks } from './install-hooks.js';
import { type Starter, starterWorkflow } from './starter-workflow.js';

const WORKFLOW = '.github/workflows/wavegate.yml';
const REPLACE = `Replace ${PLACEHOLDER} with the Action's address.`;

export const initCommand: CliCommand = {
  name: 'init',
  summary: "Write a GitHub workflow that fits the repository's test runner, or install hooks.",
  operands: ['[DIR]'],
  flags: {
    action: { value: 'OWNER/REPO@REF', help: 'where the Action is published; a release knows' },
    judge: { value: 'MODEL', help: 'add a judge: anthropic:MODEL or openai:MODEL' },
    hooks: { help: 'instead, install the hooks for Claude Code and for git push' },
    print: { help: 'print the workflow instead of writing it' },
  },
  async run({ operands: [dir = '.'], last }) {
    if (last('hooks') === 'true') {
      if (last('print') === 'true')
        throw new InputError('--print shows the workflow, and does not go with --hooks');
      const tests = `To have them judge tests too: git config wavegate.test-command 'npm test'`;
      emit(`${[...installHooks(openFolder(dir)), tests].map(terminalText).join('\n')}\n`);
      return 0;
    }
    const given = last('action');
    const known = given === undefined ? publishedAction() : checkedAddress(given);
    const judge = judgeFor(last('judge'));
    const { root, repository } = openFolder(dir);
    const prefix = repository?.prefix ?? '';
    const { snapshot } = openRange(root, repository, { base: null, head: null }).head;
    const suites = testSuitesOf(snapshot, prefix);
    const branch = (repository && defaultBranchOf(repository)) ?? 'main';
    const starter = { branch, prefix, suite: suites[0], judge };
    if (last('print') === 'true') {
      emit(starterWorkflow({ ...starter, action: known ?? PLACEHOLDER }));
      if (known === undefined) process.stderr.write(`wavegate: ${REPLACE}\n`);
      return 0;
    }
    // GitHub looks for workflows at the top of the repository only.
    const file = freeFileIn(repository?.top ?? root);
    const action = known ?? (await askForAddress());
    create(file, starterWorkflow({ ...starter, action }));
    emit(`${nextSteps(suites, action, judge).map(terminalText).join('\n')}\n`);
    return 0;
  },
};

function judgeFor(model: string | undefined): Starter['judge'] {
  if (model === undefined) return undefined;
  const kind = readJudgeChoice((name) => (name === 'judge' ? model : null))?.kind;
  if (kind === 'claude')
    throw new InputError('a runner has no claude command; use --judge anthropic:MODEL');
  return { model, secret: kind === 'openai' ? 'OPENAI_API_KEY' : 'ANTHROPIC_API_KEY' };
}

function freeFileIn(top: string): string {
  const file = join(top, WORKFLOW);
  const folders = [dirname(file), dirname(dirname(file))].filter((folder) => existsSync(folder));
  if (folders.some((folder) => !isInside(top, realpathSync.native(folder)))) {
    throw new InputError(`cannot write ${WORKFLOW}: a link leads out of the repository`);
  }
  const taken = `${WORKFLOW} exists and was left alone; --print shows what init would write`;
  if (existsSync(file.replace(/yml$/, 'yaml'))) throw new InputError(taken.replace('yml', 'yaml'));
  if (existsSync(file)) throw new InputError(taken);
  return file;
}

function create(file: string, workflow: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, workflow, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`cannot write ${WORKFLOW}: ${codeOf(error) ?? messageOf(error)}`);
  }
}

function nextSteps(
  [suite, ...others]: readonly TestSuite[],
  action: string,
  judge: Starter['judge'],
): string[] {
  const steps = [
    ...(action === PLACEHOLDER ? [REPLACE] : []),
    suite
      ? 'Check its setup steps, and add any service that the tests need. A run with no tests blocks.'
      : 'No test runner was recognized: add test-command and test-report to judge tests too.',
    ...others.map(
      ({ runner, folder }) =>
        `Also found ${runner} in ${folder || './'}: add it to judge its tests.`,
    ),
    judge
      ? `Add the secret ${judge.secret}, which the judge needs, to the environment "wavegate" or to the repository.`
      : 'Rules find few contradictions. To have a model read for them, add the inputs that the top of the workflow shows, and the secret ANTHROPIC_API_KEY.',
    'Commit it, and make the "wavegate" job a required check.',
  ];
  const wrote = suite ? `Wrote ${WORKFLOW} for ${suite.runner}.` : `Wrote ${WORKFLOW}.`;
  return [wrote, ...steps.map((step) => `- ${step}`)];
}
