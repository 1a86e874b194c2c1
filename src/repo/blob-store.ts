import { unique } from '../collections.js';
import { type Content, contentOf, MAX_FILE_BYTES, TOO_LARGE } from './content.js';
import type { Git } from './git.js';

const MISSING: Content = { problem: 'git does not have its content' };
const BATCH_BYTES = 64 * 1024 ** 2;

/** File contents by git object id, shared by all snapshots of a repository and read in batches. */
export class BlobStore {
  private readonly contents = new Map<string, Content>();

  constructor(private readonly git: Git) {}

  has(id: string): boolean {
    return this.contents.has(id);
  }

  remember(id: string, content: Content): void {
    this.contents.set(id, content);
  }

  get(id: string): Content {
    if (!this.has(id)) this.load([id]);
    return this.contents.get(id) ?? MISSING;
  }

  load(ids: Iterable<string>): void {
    const wanted = unique(ids).filter((id) => !this.has(id));
    if (wanted.length === 0) return;
    // Sizes come first, so that a huge blob never enters memory.
    const headers = this.git.text(['cat-file', '--batch-check'], { input: lines(wanted) });
    let batch: string[] = [];
    let batchBytes = 0;
    for (const header of headers.trimEnd().split('\n')) {
      const [id = '', type, size] = header.split(' ');
      if (type !== 'blob') this.remember(id, MISSING);
      else if (Number(size) > MAX_FILE_BYTES) this.remember(id, TOO_LARGE);
      else {
        batch.push(id);
        batchBytes += Number(size);
      }
      if (batchBytes > BATCH_BYTES) {
        this.readBatch(batch);
        [batch, batchBytes] = [[], 0];
      }
    }
    this.readBatch(batch);
  }

  private readBatch(ids: readonly string[]): void {
    if (ids.length === 0) return;
    const output = this.git.bytes(['cat-file', '--batch', '--buffer'], { input: lines(ids) });
    let offset = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', offset) + 1;
      const end = start + Number(output.toString('latin1', offset, start - 1).split(' ')[2]);
      this.remember(id, contentOf(output.subarray(start, end)));
      offset = end + 1;
    }
  }
}

function lines(ids: readonly string[]): string {
  return `${ids.join('\n')}\n`;
}
