import { context } from '@actions/github';
import type { Clone } from '../repo/clone.js';
import { uriPath } from '../report/escape.js';
import type { Linker } from '../report/markdown/findings.js';
import type { WorkflowEvent } from './event.js';

export interface Source {
  /** The commit that a reader knows: a pull request's own head, rather than its test merge. */
  readonly commit: string | null;
  /** Leads from the top of the repository to the checked folder. */
  readonly prefix: string;
  readonly link: Linker;
}

export const NO_SOURCE: Source = { commit: null, prefix: '', link: () => undefined };

// GitHub shows these as a page, in which a line's anchor leads nowhere.
const RENDERED_FILE = /\.(?:md|markdown|mdx|rst|adoc|csv|tsv)$/i;

/** Where the judged files can be seen on GitHub. */
export function sourceOf(event: WorkflowEvent, clone: Clone, tip: string): Source {
  const { owner, repo } = context.repo;
  const home = `${context.serverUrl.replace(/\/$/, '')}/${owner}/${repo}`;
  const isMerge = event.kind === 'pull request' && clone.parentsOf(tip)[1] === event.head.sha;
  const commit = isMerge ? event.head.sha : tip;
  // A file that the base branch changed too has its judged lines in the merge alone.
  const merged = new Set(isMerge ? clone.pathsThatDiffer(commit, tip) : []);
  const { prefix } = clone.repository;
  const link: Linker = ({ path, line, endLine, commit: cited }) => {
    if (path === null) return typeof cited === 'string' ? `${home}/commit/${cited}` : undefined;
    const file = `${home}/blob/${merged.has(path) ? tip : commit}/${uriPath(prefix + path)}`;
    if (line === null) return file;
    const end = endLine !== undefined && endLine > line ? `-L${endLine}` : '';
    return `${file}${RENDERED_FILE.test(path) ? '?plain=1' : ''}#L${line}${end}`;
  };
  return { commit, prefix, link };
}
