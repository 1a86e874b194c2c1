import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { parseJson } from '../../formats/data/data.js';
import { Repository } from '../../repo/repository.js';
import { folderStore, type Store } from '../../run/store.js';
import * as v from 'valibot';

const MOST_SESSIONS = 50;

const Saved = v.object({
  version: v.literal(1),
  /** Every branch when the session began. What they lead to is not the agent's work. */
  known: v.array(v.string()),
  /** The fingerprints of what blocked in work that was uncommitted then. */
  inherited: v.array(v.string()),
  /** What was handed back since the user last spoke, and in how many stops. */
  handedBack: v.array(v.string()),
  rounds: v.number(),
});

export type Session = v.InferOutput<typeof Saved>;

/** What the hooks remember of one Claude Code session. It lies under the git directory. */
export class SessionFile {
  private readonly store: Store;
  private readonly key: string;

  constructor(repository: Repository, sessionId: string) {
    this.store = folderStore(join(repository.gitFolder(), 'wavegate/sessions'), MOST_SESSIONS);
    this.key = createHash('sha256').update(`${sessionId} ${repository.git.dir}`).digest('hex');
  }

  async load(): Promise<Session | undefined> {
    const data = parseJson((await this.store.load(this.key))?.text ?? '');
    const read = v.safeParse(Saved, 'value' in data ? data.value : undefined);
    return read.success ? read.output : undefined;
  }

  save(session: Session): Promise<void> {
    return this.store.save(this.key, JSON.stringify(session));
  }
}
