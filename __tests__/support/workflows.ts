import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import MarkdownIt from 'markdown-it';
import { parse } from 'yaml';
import { projectRoot } from './cli.js';
import { tempFolder } from './repo.js';

// GitHub's parser imports JSON in a way that only a bundler accepts.
const outfile = join(tempFolder(), 'parser.cjs');
const contents = `export * from '@actions/workflow-parser';
export { parseAction } from '@actions/workflow-parser/actions/index';`;
buildSync({
  stdin: { contents, resolveDir: projectRoot },
  bundle: true,
  platform: 'node',
  outfile,
});
const parser = createRequire(import.meta.url)(outfile);
const trace = new parser.NoOperationTraceWriter();

export const readProjectFile = (path) => readFileSync(join(projectRoot, path), 'utf8');

const messagesOf = (context) => context.errors.getErrors().map(({ message }) => message);

export function actionProblems(content) {
  return messagesOf(parser.parseAction({ name: 'action.yml', content }, trace).context);
}

/** What GitHub's parser objects to, and any input of wavegate that action.yml does not declare. */
export async function workflowProblems(content) {
  const { context, value } = parser.parseWorkflow({ name: 'workflow.yml', content }, trace);
  if (value) await parser.convertWorkflowTemplate(context, value);
  const { inputs } = parse(readProjectFile('action.yml'));
  const undeclared = Object.values(parse(content).jobs)
    .flatMap(({ steps = [] }) => steps)
    .filter(({ uses = '' }) => uses === './' || uses.includes('/wavegate@'))
    .flatMap((step) => Object.keys(step.with ?? {}))
    .filter((name) => !(name in inputs));
  return [...messagesOf(context), ...undeclared.map((name) => `no input ${name}`)];
}

export function codeBlocksIn(page, ...languages) {
  return new MarkdownIt()
    .parse(readProjectFile(page), {})
    .filter(({ type, info }) => type === 'fence' && languages.includes(info))
    .map(({ content, map }) => ({ place: `${page}:${map[0] + 1}`, content }));
}
