import { stringify } from 'yaml';
import type { TestSuite } from '../../project/code/test-suites.js';

export interface Starter {
  /** What follows `uses:`. */
  readonly action: string;
  readonly branch: string;
  /** Leads from the top of the repository to the checked folder. */
  readonly prefix: string;
  readonly suite: TestSuite | undefined;
  readonly judge: { readonly model: string; readonly secret: string } | undefined;
}

const HEADER = `# Make the "wavegate" job a required check. Add no paths filter: a required
# check that never starts blocks the merge.
`;

const JUDGE_OFFER = `#
# To have a model read the waves for contradictions, give the last step these inputs:
#   judge: anthropic:claude-sonnet-4-5
#   judge-key: \${{ secrets.ANTHROPIC_API_KEY }}
`;

export function starterWorkflow({ action, branch, prefix, suite, judge }: Starter): string {
  const setup = (suite?.setup ?? []).map((step) =>
    'run' in step ? { ...step, ...workingIn(prefix + (suite?.folder ?? '')) } : step,
  );
  const inputs = {
    ...workingIn(prefix),
    ...(suite && testInputs(suite)),
    ...(judge && { judge: judge.model, 'judge-key': `\${{ secrets.${judge.secret} }}` }),
  };
  const steps = [
    { uses: 'actions/checkout@v7', with: { 'fetch-depth': 0, 'persist-credentials': false } },
    ...setup,
    { uses: action, with: Object.keys(inputs).length > 0 ? inputs : undefined },
  ];
  // A key that is kept in an environment reaches no other job.
  const environment = judge && { name: 'wavegate', deployment: false };
  const workflow = {
    name: 'wavegate',
    on: { pull_request: null, merge_group: null, push: { branches: [branch] } },
    permissions: { contents: 'read', 'pull-requests': 'write', statuses: 'write' },
    jobs: { wavegate: { 'runs-on': 'ubuntu-latest', environment, steps } },
  };
  return (
    HEADER +
    (judge ? '' : JUDGE_OFFER) +
    stringify(workflow, { nullStr: '', lineWidth: 0, singleQuote: true })
  );
}

function workingIn(folder: string): Record<string, string> {
  return folder === '' ? {} : { 'working-directory': folder.slice(0, -1) };
}

function testInputs({ folder, command, report }: TestSuite): Record<string, string> {
  return {
    'test-command': folder === '' ? command : `cd "${folder.slice(0, -1)}" && ${command}`,
    ...(report === undefined ? {} : { 'test-report': folder + report }),
  };
}
