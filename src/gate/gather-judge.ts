import { anthropicModel, openAiModel } from '../judge/apis.js';
import { claudeModel, commandModel } from '../judge/commands.js';
import type { Model } from '../judge/model.js';
import { judgeEnvironment, keyOf, makersVariables } from '../judge/secrets.js';
import type { JudgeChoice, JudgeSettings } from '../judge/settings.js';
import type { JudgeEvidence, Judgement } from '../project/contradictions/judge/evidence.js';
import { needsJudging } from '../project/contradictions/judge/passages.js';
import { type Answer, readFeature } from '../project/contradictions/judge/read-feature.js';
import type { Host } from './host.js';
import { JudgeSession } from './judge-session.js';
import type { GateOptions } from './options.js';
import { storeFor } from './stores.js';
import type { Workspace } from './workspace.js';

/** Has the judge read each feature whose documents changed. */
export async function gatherJudge(
  workspace: Workspace,
  options: GateOptions,
  host: Host,
): Promise<JudgeEvidence | null> {
  const { judge: settings } = options;
  if (settings === null) return null;
  const { choice, size } = settings;
  const session = new JudgeSession(settings, storeFor('answers', workspace, options, host));
  const judgements = new Map<string, Judgement>();
  const readAll = async (ask: (prompt: string) => Promise<Answer>): Promise<void> => {
    const { features, change } = workspace.view;
    for (const feature of features.filter((one) => needsJudging(one, change)))
      judgements.set(feature.id, await readFeature(feature, size, ask));
  };
  if (choice.kind === 'files') {
    await readAll((prompt) => Promise.resolve(session.askFiles(choice.folder, prompt)));
    return { name: 'through answer files', judgements, usage: session.usage };
  }
  const model = modelOf(choice, settings, workspace.root, host);
  const [variable] = makersVariables(settings);
  // The claude command may be logged in, and a server of one's own may need no key.
  if (choice.kind !== 'claude' && variable !== undefined && keyOf(settings) === null) {
    const lacks = `key (judge-key or ${variable}; a fork's pull request gets no secrets)`;
    return { name: model.name, lacks, judgements, usage: session.usage };
  }
  await readAll((prompt) => session.askModel(model, prompt));
  return { name: model.name, judgements, usage: session.usage };
}

function modelOf(
  choice: Exclude<JudgeChoice, { kind: 'files' }>,
  settings: JudgeSettings,
  cwd: string,
  { runCommand }: Host,
): Model {
  const { timeoutSeconds } = settings;
  const setting = { timeoutSeconds, env: judgeEnvironment(settings) };
  if (choice.kind === 'claude') return claudeModel(choice.model, setting, runCommand);
  if (choice.kind === 'command')
    return commandModel({ ...setting, line: choice.line, cwd }, runCommand);
  const endpoint = { ...choice, key: keyOf(settings), timeoutSeconds };
  return choice.kind === 'anthropic' ? anthropicModel(endpoint) : openAiModel(endpoint);
}
