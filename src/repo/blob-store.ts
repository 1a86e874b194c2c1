import { unique } from '../collections.js';
import { type Content, contentOf, MAX_FILE_BYTES, TOO_LARGE } from './content.js';
import { asLines, type Git } from './git.js';

const MISSING: Content = { problem: 'git does not have its content' };
const BATCH_BYTES = 64 * 1024 ** 2;
const READ = ['cat-file', '--batch', '--buffer'];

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
    const { ok, stdout } = this.git.attempt(READ, {
      input: asLines(wanted),
      mostBytes: BATCH_BYTES,
    });
    if (ok) this.take(wanted, stdout);
    else this.loadBySize(wanted);
  }

  /** Asks for the sizes first, so that a huge blob never enters memory. */
  private loadBySize(ids: readonly string[]): void {
    const headers = this.git.text(['cat-file', '--batch-check'], { input: asLines(ids) });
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
    if (ids.length > 0) this.take(ids, this.git.bytes(READ, { input: asLines(ids) }));
  }

  private take(ids: readonly string[], output: Buffer): void {
    let offset = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', offset) + 1;
      const [, type, size] = output.toString('latin1', offset, start - 1).split(' ');
      const bytes = output.subarray(start, start + Number(size ?? 0));
      if (type !== 'blob') this.remember(id, MISSING);
      else this.remember(id, bytes.length > MAX_FILE_BYTES ? TOO_LARGE : contentOf(bytes));
      // A missing object has a header only.
      offset = size === undefined ? start : start + bytes.length + 1;
    }
  }
}
