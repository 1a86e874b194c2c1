import type { Manifest } from '../../formats/code/manifests.js';
import {
  latestRelease,
  parseChangelog,
  parseVersionFile,
} from '../../formats/documents/versions.js';
import { type Block, parseMarkdown, plainText } from '../../formats/markdown/markdown.js';
import { excerpt } from '../../wording.js';
import { languagesOf, layoutStyleOf, testHomesOf } from '../code/source-layout.js';
import {
  architectureDocumentsOf,
  backlogOf,
  changelogOf,
  generalFile,
  manifestsOf,
} from '../documents/overview-files.js';
import type { Project } from '../project.js';
import type { Fact } from './next-action.js';

/** What the project is. Null, or an empty list, means not found. */
export interface ProjectSummary {
  readonly name: Fact | null;
  readonly description: Fact | null;
  readonly version: Fact | null;
  readonly release: Fact | null;
  readonly languages: readonly Fact[];
  readonly layout: Fact | null;
  readonly tests: readonly Fact[];
  readonly architecture: Fact | null;
  readonly owners: Fact | null;
  readonly branch: Fact | null;
  readonly backlog: readonly Fact[];
}

const BACKLOG_ITEMS = 3;
const OPENS_WITH_IMAGE = /^(?:\[?!\[|<)/;
const DONE_HEADING = /\b(?:done|completed?|shipped|delivered|released|archived?|closed)\b/i;
const DONE_ITEM = /^(?:\[x\]|~~)|✅|\| (?:done|completed?|shipped|delivered|closed)(?: \||$)/i;

export function summarizeProject(project: Project, branch: string | undefined): ProjectSummary {
  const readme = generalFile(project, /^readme\.md$/i);
  const [architecture] = architectureDocumentsOf(project);
  const owners = generalFile(project, /^CODEOWNERS$/);
  return {
    name: manifestField(project, 'name') ?? titleOf(project, readme) ?? null,
    description: openingOf(project, readme) ?? manifestField(project, 'description') ?? null,
    version: manifestField(project, 'version') ?? versionFileOf(project) ?? null,
    release: releaseOf(project) ?? null,
    languages: languagesOf(project),
    layout: layoutStyleOf(project) ?? null,
    tests: testHomesOf(project),
    architecture: titleOf(project, architecture) ?? null,
    owners: (owners === undefined ? undefined : firstRuleOf(project, owners)) ?? null,
    branch: branch === undefined ? null : { text: branch, path: '.git/HEAD', line: 1 },
    backlog: topOfBacklog(project),
  };
}

function manifestField(project: Project, key: keyof Manifest): Fact | undefined {
  const manifest = manifestsOf(project).find((candidate) => candidate[key]?.value);
  const field = manifest?.[key];
  return manifest && field && { text: excerpt(field.value), path: manifest.path, line: field.line };
}

function versionFileOf(project: Project): Fact | undefined {
  const stated = project.parse('VERSION', parseVersionFile);
  return stated && { text: stated.version, path: 'VERSION', line: stated.line };
}

function releaseOf(project: Project): Fact | undefined {
  const path = changelogOf(project) ?? '';
  const changelog = project.parse(path, parseChangelog);
  const latest = changelog && latestRelease(changelog);
  return latest && { text: latest.version, path, line: latest.line };
}

function factsIn(
  project: Project,
  path: string | undefined,
  isWanted: (block: Block) => boolean,
): Fact[] {
  if (path === undefined) return [];
  return (project.parse(path, parseMarkdown) ?? [])
    .filter(isWanted)
    .flatMap(({ text: written, line }) => {
      const words = written
        .slice(0, 2000)
        .replace(/!\[[^\]]{0,200}\]\([^)]{0,400}\)|<[^<>]{1,400}>|^\[ \] /g, '')
        .replace(/\[([^\]]{0,200})\]\([^)]{0,400}\)/g, '$1');
      const text = excerpt(plainText(words));
      return text === '' ? [] : [{ text, path, line }];
    });
}

function titleOf(project: Project, path: string | undefined): Fact | undefined {
  return factsIn(
    project,
    path,
    ({ kind, headings }) => kind === 'heading' && headings.length === 1,
  )[0];
}

function openingOf(project: Project, path: string | undefined): Fact | undefined {
  return factsIn(
    project,
    path,
    ({ kind, headings, text }) =>
      kind === 'paragraph' && headings.length <= 1 && !OPENS_WITH_IMAGE.test(text),
  )[0];
}

function firstRuleOf(project: Project, path: string): Fact | undefined {
  const lines = project.snapshot.peek(path)?.split('\n') ?? [];
  const at = lines.findIndex((line) => /^[^#\s]/.test(line));
  return at === -1 ? undefined : { text: excerpt(lines[at] ?? ''), path, line: at + 1 };
}

/** The first open entries: list items or rows, or else the headings below the title. */
function topOfBacklog(project: Project): Fact[] {
  const isOpen = ({ text, headings }: Block): boolean =>
    !DONE_ITEM.test(text) &&
    !headings.some((heading) => heading.level > 1 && DONE_HEADING.test(heading.text));
  const path = backlogOf(project);
  const items = factsIn(
    project,
    path,
    (block) => ['item', 'row'].includes(block.kind) && block.depth <= 1 && isOpen(block),
  );
  const entries =
    items.length > 0
      ? items
      : factsIn(
          project,
          path,
          (block) => block.kind === 'heading' && block.headings.length > 1 && isOpen(block),
        );
  return entries.slice(0, BACKLOG_ITEMS);
}
