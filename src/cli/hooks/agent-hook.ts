import type { Finding } from '../../checks/rule.js';
import { unique } from '../../collections.js';
import { messageOf } from '../../errors.js';
import { runGateIn } from '../../gate/gate.js';
import type { GateOptions } from '../../gate/options.js';
import { openFolder, type OpenFolder, Workspace } from '../../gate/workspace.js';
import { featuresOf } from '../../project/features/features.js';
import { AUTO_BASE, lastKnown, tipsOf } from '../../repo/own-work.js';
import { Repository } from '../../repo/repository.js';
import { briefForAgent, briefForUser } from '../../report/agent-brief.js';
import { excerpt } from '../../wording.js';
import { cliHost } from '../host.js';
import { emit } from '../output.js';
import { type Session, SessionFile } from './agent-session.js';
import { hasEdits } from './git-hooks.js';
import { hookOptions, withoutEvidence } from './hook-options.js';
import * as v from 'valibot';

const MOST_ROUNDS = 3;

const HookInput = v.object({
  session_id: v.optional(v.string(), ''),
  hook_event_name: v.optional(v.string(), 'Stop'),
  cwd: v.optional(v.string()),
  /** The agent is only going on because a stop hook told it to. */
  stop_hook_active: v.optional(v.boolean(), false),
});

type Answer = { decision: 'block'; reason: string } | { systemMessage: string } | undefined;

/** Always exits 0: to Claude Code, 2 means "keep working", which no agent can do about our own failure. */
export async function runAgentHook(
  readInput: () => Promise<string>,
  dir: string | undefined,
): Promise<number> {
  let answer: Answer;
  try {
    answer = await answerTo(v.parse(HookInput, JSON.parse(await readInput())), dir);
  } catch (error) {
    answer = { systemMessage: `wavegate could not run: ${excerpt(messageOf(error), 400)}` };
  }
  if (answer) emit(`${JSON.stringify(answer)}\n`);
  return 0;
}

async function answerTo(
  input: v.InferOutput<typeof HookInput>,
  dir: string | undefined,
): Promise<Answer> {
  const folder = openFolder(dir ?? process.env.CLAUDE_PROJECT_DIR ?? input.cwd ?? '.');
  const { repository } = folder;
  if (!repository) return undefined;
  const file = new SessionFile(repository, input.session_id);
  const saved = await file.load();
  if (input.hook_event_name === 'SessionStart') {
    // A session that is resumed or compacted keeps its start.
    if (!saved) await begin(folder, repository, file);
    return undefined;
  }

  const tip = repository.findCommit('HEAD');
  const base = saved
    ? tip === undefined
      ? null
      : lastKnown(repository, tip, saved.known)
    : AUTO_BASE;
  const isIdle = base === tip && !hasEdits(repository);
  const blocking = isIdle ? [] : await blockersUnder(folder, hookOptions(folder, base));
  const own = blocking.filter(({ fingerprint }) => !saved?.inherited.includes(fingerprint));
  if (own.length === 0) return undefined;

  const { handedBack, rounds } =
    input.stop_hook_active && saved ? saved : { handedBack: [] as string[], rounds: 0 };
  const prints = own.map(({ fingerprint }) => fingerprint);
  const isNews = prints.some((print) => !handedBack.includes(print));
  if (saved)
    await file.save({
      ...saved,
      handedBack: unique([...handedBack, ...prints]),
      rounds: rounds + 1,
    });
  // A second round is safe only where the count of rounds could be kept.
  const isCounted = (await file.load())?.rounds === rounds + 1 && rounds > 0;
  const mayBlock = !input.stop_hook_active || (isNews && isCounted && rounds < MOST_ROUNDS);
  return mayBlock
    ? { decision: 'block', reason: briefForAgent(own) }
    : { systemMessage: briefForUser(own) };
}

async function begin(folder: OpenFolder, repository: Repository, file: SessionFile): Promise<void> {
  const tip = repository.findCommit('HEAD');
  const known = [tip ?? [], tipsOf(repository, ['refs/heads', 'refs/remotes'])].flat();
  const session: Session = { version: 1, known, inherited: [], handedBack: [], rounds: 0 };
  await file.save(session);
  if (!hasEdits(repository)) return;
  const blocking = await blockersUnder(folder, withoutEvidence(hookOptions(folder, tip ?? null)));
  await file.save({ ...session, inherited: blocking.map(({ fingerprint }) => fingerprint) });
}

/** The plugin runs in every project, so one with no feature and no configuration is left alone. */
async function blockersUnder(folder: OpenFolder, options: GateOptions): Promise<Finding[]> {
  const workspace = new Workspace(options, folder);
  const usesGate =
    featuresOf(workspace.view.project).length > 0 ||
    workspace.configs.path !== null ||
    options.testCommand !== null;
  if (!usesGate || options.failOn === 'never') return [];
  const { findings } = await runGateIn(workspace, options, cliHost);
  return findings.filter(({ blocking }) => blocking);
}
