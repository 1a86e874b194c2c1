import { asLines, type Git, splitFields } from './git.js';

/** One file in one commit, with its blob ids; an id is null where the file is absent. */
export interface FileEdit {
  readonly path: string;
  readonly beforeId: string | null;
  readonly afterId: string | null;
  /** Git's mode for the file after the edit, such as "100644". */
  readonly mode: string;
}

export const RAW_DIFF = ['diff-tree', '-r', '-z', '--raw', '--no-renames', '--relative'];
const RENAMES = ['-z', '--name-status', '--relative', '--diff-filter=R'];
// A record is ":oldMode newMode oldId newId status", and both modes have six digits.
const [MODE_AT, IDS_AT] = [8, 15];
const NO_OBJECT = /^0+$/;

/** Git's raw diff format, by the commit that heads each run. Edits before any are under "". */
export function parseEdits(output: Buffer): Map<string, FileEdit[]> {
  const fields = splitFields(output.toString('utf8'));
  let current: FileEdit[] = [];
  const edits = new Map([['', current]]);
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] ?? '';
    if (field.startsWith(':')) {
      const between = field.indexOf(' ', IDS_AT);
      current.push({
        path: fields[++index] ?? '',
        beforeId: objectId(field.slice(IDS_AT, between)),
        afterId: objectId(field.slice(between + 1, field.lastIndexOf(' '))),
        mode: field.slice(MODE_AT, IDS_AT - 1),
      });
    } else edits.set(field, (current = []));
  }
  return edits;
}

/** New path to old path, between a commit and another or the work tree. */
export function renamesBetween(git: Git, base: string, head: string | null): Map<string, string> {
  const command = head === null ? ['diff-index', base] : ['diff-tree', '-r', base, head];
  const similar = git.attempt([...command, ...RENAMES, '-M', '--']);
  // Without the blobs to compare, git can still pair identical files.
  const { stdout } = similar.ok ? similar : git.attempt([...command, ...RENAMES, '-M100%', '--']);
  return parseRenames(stdout).get('') ?? new Map<string, string>();
}

/** New path to old path, for each commit that renames a file. */
export function renamesBy(git: Git, commits: readonly string[]): Map<string, Map<string, string>> {
  if (commits.length === 0) return new Map();
  const args = ['diff-tree', '--stdin', '-r', ...RENAMES, '-M'];
  return parseRenames(git.attempt(args, { input: asLines(commits) }).stdout);
}

function parseRenames(output: Buffer): Map<string, Map<string, string>> {
  const fields = splitFields(output.toString('utf8'));
  let current = new Map<string, string>();
  const renames = new Map([['', current]]);
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] ?? '';
    if (field.startsWith('R')) {
      current.set(fields[index + 2] ?? '', fields[index + 1] ?? '');
      index += 2;
    } else renames.set(field, (current = new Map<string, string>()));
  }
  return renames;
}

function objectId(id: string): string | null {
  return id.startsWith('0') && NO_OBJECT.test(id) ? null : id;
}
