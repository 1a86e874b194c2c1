import type { JudgeEvidence } from '../checks/contradictions/evidence.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

export const gatherJudge: (
  workspace: Workspace,
  options: GateOptions,
  host: Host,
) => Promise<JudgeEvidence | null> = () => Promise.resolve(null);
