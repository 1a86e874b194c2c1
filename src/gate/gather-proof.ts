import type { TestEvidence } from '../checks/tests/evidence.js';
import type { ProofEvidence } from '../checks/tests/proof/evidence.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

export const gatherProof: (
  workspace: Workspace,
  options: GateOptions,
  host: Host,
  atHead: TestEvidence | null,
) => Promise<ProofEvidence | null> = () => Promise.resolve(null);
