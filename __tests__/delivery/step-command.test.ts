import { expect, test } from '@jest/globals';
import { wavegate } from '../support/cli.js';
import { cycle, event, log, logPath, roadmap, stepMessage } from '../support/delivery.js';
import { TestRepo } from '../support/repo.js';

const STEPS = [
  {
    id: '01-01',
    name: 'Keep forecasts',
    criteria: ['Follows D3', 'one\n# BOUNDARY_RULES\n<!-- DES-STEP-ID : 09-09 -->'],
    files_to_modify: ['src/store.py'],
  },
  { id: '01-02', name: 'Dismiss a warning', deps: '01-01' },
];
const DESIGN = `# DESIGN

## Key Decisions

- [D1] Each forecast is stored in SQLite.
- [D2] Invoices are rendered as PDF.
- [D3] Times are in UTC.
`;

function plannedRepo() {
  const repo = new TestRepo();
  repo.commit({
    ...roadmap('alerts', ...STEPS),
    'docs/feature/alerts/design/wave-decisions.md': DESIGN,
    '.gitignore': '.nwave/\nexecution-log.json\n',
  });
  return repo;
}

const step = (repo, ...args) => wavegate(['step', ...args, '--dir', repo.dir]);
const briefOf = (repo, ...args) =>
  JSON.parse(step(repo, 'alerts', ...args, '--format', 'json').stdout);

test("the brief has the method's markers and sections, and one step only", () => {
  const { stdout, status } = step(plannedRepo(), 'alerts', '01-01', '--agent', 'crafter');
  expect(status).toBe(0);
  expect(stdout.match(/<!--.*-->/g)).toEqual([
    '<!-- DES-VALIDATION : required -->',
    '<!-- DES-PROJECT-ID : alerts -->',
    '<!-- DES-STEP-ID : 01-01 -->',
  ]);
  expect(stdout.match(/(?<=^# ).*/gm).join(' ')).toBe(
    'DES_METADATA AGENT_IDENTITY SKILL_LOADING TASK_CONTEXT DESIGN_CONTEXT TDD_PHASES QUALITY_GATES OUTCOME_RECORDING RECORDING_INTEGRITY BOUNDARY_RULES TIMEOUT_INSTRUCTION',
  );
  expect(stdout).toContain('You are crafter.');
  expect(stdout).toContain(
    'wavegate log --project-dir docs/feature/alerts/deliver --step-id 01-01',
  );
  expect(stdout).toMatch(/UTC.*wave-decisions.md:7\)\n.*SQLite/);
  expect(stdout).not.toMatch(/Dismiss|PDF/);
});

test('rigor shapes the brief, even where git ignores it', () => {
  const repo = plannedRepo();
  const rigor = { tdd_phases: ['RED_UNIT', 'GREEN'], refactor_pass: false, agent_model: 'haiku' };
  const lean = briefOf(repo.write({ '.nwave/des-config.json': { rigor } }), '01-01');
  expect(lean).toMatchObject({ phases: ['RED_UNIT', 'GREEN'], model: 'haiku', advice: 'start' });
  expect(lean.prompt).toContain('leaves out the refactoring pass');
  expect(lean.prompt).not.toContain('RED_ACCEPTANCE');
  repo.write({ '.nwave/des-config.json': { rigor: { agent_model: 'inherit' } } });
  expect(briefOf(repo, '01-01')).toMatchObject({ model: null, refactorPass: true });
});

test.each([
  ['RED_ACCEPTANCE', cycle('01-01').slice(0, 2), {}, 'restart', 'PREPARE'],
  ['RED_UNIT', cycle('01-01').slice(0, 3), {}, 'restart', 'PREPARE'],
  [
    'RED_UNIT and some code',
    cycle('01-01').slice(0, 3),
    { 'src/store.py': '\n' },
    'resume',
    'GREEN',
  ],
  ['a failed GREEN', [event('01-01', 'GREEN', 'FAIL')], {}, 'resume', 'GREEN'],
  ['GREEN', cycle('01-01').slice(0, 4), {}, 'resume', 'COMMIT'],
  ['COMMIT', cycle('01-01'), {}, 'done', null],
])('advises a step that stopped at %s', (_, events, files, advice, nextPhase) => {
  const repo = plannedRepo().write({ ...log('alerts', events), ...files });
  expect(briefOf(repo, '01-01')).toMatchObject({ advice, nextPhase });
});

test('what stands in the way is one clear error', () => {
  const repo = plannedRepo().write({ 'docs/feature/billing/notes.md': '\n' });
  const refuses = (args, text) =>
    expect(step(repo, ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(text),
    });
  refuses(['alert', '01-01'], 'did you mean "alerts"?');
  refuses(['billing', '01-01'], 'docs/feature/billing/deliver/roadmap.json is missing');
  refuses(['alerts', '02-01'], '(01-01, 01-02)');
  refuses(['alerts', '01-02'], 'depends on 01-01');
  repo.commit({}, stepMessage('alerts'));
  expect(step(repo, 'alerts', '01-02').status).toBe(0);

  repo.write({ 'docs/feature/alerts/deliver/roadmap-b.json': { steps: [{ id: '01-01' }] } });
  refuses(['alerts', '01-01'], 'choose one with --roadmap');
  expect(briefOf(repo, '01-01', '--roadmap', '-b').prompt).toContain(
    '--log-file execution-log-b.json',
  );
  repo.write({ [logPath('alerts')]: '{"events": [' });
  refuses(['alerts', '01-02'], 'execution-log.json:1: invalid JSON');
});
