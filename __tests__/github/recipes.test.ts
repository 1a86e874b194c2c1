import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { blockers, fault, passingRepo, pullRequest } from '../support/action.js';
import { alertsRepo, junitReport } from '../support/alerts-feature.js';
import { wavegate } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';
import { cleanEnv, tempFolder } from '../support/repo.js';
import { eventOf, runWorkflow } from '../support/workflow-runner.js';
import { codeBlocksIn, readProjectFile } from '../support/workflows.js';

const RED = junitReport('AssertionError: Not yet implemented -- RED scaffold');
const BROKEN = junitReport("ModuleNotFoundError: No module named 'frost'");
const GREEN = '<testsuite><testcase classname="units" name="rounds"/></testsuite>';

// Stands in for Vitest: the repository holds the report that each shard will write.
const NPX = `#!/bin/sh
shard=1
for flag; do
  case $flag in
    --outputFile=*) report=\${flag#*=} ;;
    --shard=*) shard=\${flag#*=} ;;
  esac
done
mkdir -p "$(dirname "$report")"
cp "results/\${shard%/*}.txt" "$report" && ! grep -q '<failure' "$report"
`;

const NPM =
  '#!/bin/sh\n[ "$1" != test ] || { cat results/1.txt 2>/dev/null || printf "1..1\\nok 1 - rounds\\n"; }\n';
const readmeWorkflow = () => codeBlocksIn('README.md', 'yaml')[0].content;

function recipe(heading) {
  const [, section] = readProjectFile('docs/recipes.md').split(`\n## ${heading}\n`);
  return /```yaml\n([^]*?)```/.exec(section)[1];
}

/** Branches `topic` off with these files, while main gains `meanwhile`. */
function propose(origin, files, meanwhile = {}) {
  origin.git('switch', '-qc', 'topic');
  origin.commit(files);
  origin.git('switch', '-q', 'main');
  origin.commit(meanwhile);
  return origin;
}

async function run(workflow, eventName, origin, comments = []) {
  const bin = tempFolder();
  writeFileSync(join(bin, 'npm'), NPM, { mode: 0o755 });
  writeFileSync(join(bin, 'npx'), NPX, { mode: 0o755 });
  const [base, head] = ['main', 'topic'].map((branch) => origin.git('rev-parse', branch));
  const pulls = [pullRequest(base, head).pull_request];
  const jobs = await runWorkflow(workflow, {
    event: eventOf(eventName, origin),
    github: await startGitHub({ origin, comments, pulls }),
    env: { PATH: bin + delimiter + cleanEnv.PATH },
  });
  return { ...jobs.at(-1), jobs, comments };
}

describe.each([
  ['the README', readmeWorkflow],
  ['wavegate init', (origin) => wavegate(['init', origin.dir, '--print']).stdout],
])('the workflow of %s', (_, workflowFor) => {
  test.each(['pull_request', 'merge_group', 'push'])(
    "blocks the change's own fault on %s, and not the trunk's",
    async (eventName) => {
      const origin = propose(passingRepo(), fault('mine'), fault('theirs'));
      const { failed, gate, comments } = await run(workflowFor(origin), eventName, origin);
      expect({ failed, blockers: blockers(gate) }).toEqual({ failed: true, blockers: ['mine'] });
      expect(comments).toHaveLength(eventName === 'pull_request' ? 1 : 0);
    },
  );
});

test("the Action's page opens with the README's workflow", () => {
  const [readme, page] = ['README.md', 'docs/action.md'].map((path) => codeBlocksIn(path, 'yaml'));
  expect(page[0].content).toBe(readme[0].content);
});

test('a trial period reports a fault and stays green', async () => {
  const origin = propose(passingRepo(), fault('mine'));
  const { failed, gate, comments } = await run(recipe('A trial period'), 'pull_request', origin);
  expect({ failed, verdict: gate.outputs.verdict }).toEqual({ failed: false, verdict: 'fail' });
  expect(comments[0].body).toContain('mine.md');
});

test.each([
  ['README', 'passes a RED test', [RED], false],
  ['README', 'blocks a BROKEN test', [BROKEN], true],
  ['Sharded tests', 'blocks a BROKEN shard', [GREEN, BROKEN, GREEN], true],
  ['Sharded tests', 'blocks a shard that left no report', [GREEN, GREEN], true],
])('"%s" %s', async (heading, _, reports, blocks) => {
  const results = reports.map((report, index) => [`results/${index + 1}.txt`, report]);
  const origin = propose(alertsRepo('distill'), Object.fromEntries(results));
  const { id, gate } = await run(
    heading === 'README' ? readmeWorkflow() : recipe(heading),
    'pull_request',
    origin,
  );
  expect({ id, status: gate.status }).toEqual({ id: 'wavegate', status: blocks ? 1 : 0 });
});

test("a RED test fails its shard's job, but not the gate's", async () => {
  const results = { 'results/1.txt': GREEN, 'results/2.txt': RED, 'results/3.txt': GREEN };
  const origin = propose(alertsRepo('distill'), results);
  const { jobs } = await run(recipe('Sharded tests'), 'pull_request', origin);
  expect(jobs.map(({ failed }) => failed)).toEqual([false, true, false, false]);
});

test('each project has its own configuration, verdict and comment', async () => {
  const origin = passingRepo('apps/forecast/');
  origin.commit({
    'apps/billing/docs/product/vision.md': '# Billing\n',
    'apps/billing/.github/wavegate.yml': 'rules:\n  gate/conflict-markers: warning\n',
  });
  propose(origin, { ...fault('frost', 'apps/forecast/'), ...fault('bill', 'apps/billing/') });
  const workflow = recipe('Several projects in one repository');
  const { jobs, comments } = await run(workflow, 'pull_request', origin);
  expect(jobs.map(({ gate }) => blockers(gate))).toEqual([['frost'], []]);
  expect(comments).toHaveLength(2);
});

test('the workflow for forks does not overwrite the comment of the one that runs tests', async () => {
  const origin = propose(alertsRepo('distill'), { 'results/1.txt': BROKEN, ...fault('mine') });
  const { comments } = await run(readmeWorkflow(), 'pull_request', origin);
  const workflow = recipe('Pull requests from forks').replace('${{ inputs.number }}', '7');
  const { gate } = await run(workflow, 'workflow_dispatch', origin, comments);
  expect(blockers(gate)).toEqual(['mine']);
  expect(comments.map(({ body }) => body.includes('tests/broken'))).toEqual([true, false]);
});

test('code scanning gets the old findings too, from a job that stays green', async () => {
  const origin = propose(passingRepo(), {}, fault('old'));
  const { failed, dir } = await run(recipe('Code scanning'), 'schedule', origin);
  const { runs } = JSON.parse(readFileSync(join(dir, 'wavegate.sarif'), 'utf8'));
  expect(failed).toBe(false);
  expect(runs[0].results.map(({ ruleId }) => ruleId)).toContain('gate/conflict-markers');
});
