import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { projectRoot } from '../support/cli.js';
import {
  actionProblems,
  codeBlocksIn,
  readProjectFile,
  workflowProblems,
} from '../support/workflows.js';

const filesUnder = (folder) =>
  readdirSync(join(projectRoot, folder), { recursive: true }).map((name) => `${folder}/${name}`);

const pages = ['README.md', ...filesUnder('docs').filter((path) => path.endsWith('.md'))];
const workflows = [
  ...filesUnder('.github/workflows').map((place) => ({ place, content: readProjectFile(place) })),
  ...pages
    .flatMap((page) => codeBlocksIn(page, 'yaml', 'yml'))
    .filter(({ content }) => /^jobs:/m.test(content)),
];

test('action.yml passes the parser, which would notice a wrong key', () => {
  const action = readProjectFile('action.yml');
  expect(actionProblems(action)).toEqual([]);
  expect(actionProblems(action.replace('default:', 'defualt:'))).toHaveLength(1);
});

test("the project's own workflow and those of the README and the docs are all found", () => {
  const files = workflows.map(({ place }) => place.split(':')[0]);
  expect(files).toEqual(
    expect.arrayContaining(['.github/workflows/ci.yml', 'README.md', 'docs/recipes.md']),
  );
});

test.each(workflows)('$place passes the parser', async ({ content }) => {
  expect(await workflowProblems(content)).toEqual([]);
});

test.each([
  ['runs-on:', 'run-on:'],
  ['matrix.node', 'matrx.node'],
  ['fail-on:', 'fails-on:'],
])('a workflow with %s misspelt as %s does not', async (right, wrong) => {
  const content = readProjectFile('.github/workflows/ci.yml').replace(right, wrong);
  expect(await workflowProblems(content)).not.toEqual([]);
});

test.each(workflows)('$place leaves no credentials in its checkouts', ({ content }) => {
  const steps = Object.values(parse(content).jobs).flatMap((job) => job.steps);
  const checkouts = steps.filter(({ uses = '' }) => uses.startsWith('actions/checkout@'));
  expect(new Set(checkouts.map((step) => step.with?.['persist-credentials']))).toEqual(
    new Set([false]),
  );
});
