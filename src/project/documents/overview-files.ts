import { posix } from 'node:path';
import { memoize } from '../../collections.js';
import { isManifest, type Manifest, parseManifest } from '../../formats/code/manifests.js';
import { adrIdOf } from '../../formats/documents/adr.js';
import { baseName } from '../../formats/path-names.js';
import { roleOf } from '../code/file-roles.js';
import type { Project } from '../project.js';

export interface ManifestFile extends Manifest {
  readonly path: string;
}

const CHANGELOG_NAME = /^(?:changelog|changes|release[-_]?notes)(?:\.md|\.rst|\.txt)?$/i;
const FOREIGN =
  /(?:^|\/)(?:node_modules|vendor|third[-_]party|dist|build|target|generated|examples?|samples?|templates?)\//;
const DOTNET_PROJECT = /\.(?:cs|fs|vb)proj$/;
const GUIDE = /^(?:(?:readme|claude|agents|contributing)|\.github\/readme|\.claude\/claude)\.md$/i;

/** Whether a file is the project's own, rather than vendored, generated or a sample. */
export function isOwnFile(path: string): boolean {
  return !FOREIGN.test(path);
}

/** The files at the top of the repository, and of the folders where its general documents are kept. */
const generalFilesOf = memoize(({ files, config }: Project): readonly string[] => {
  const homes = ['docs', '.github', '.claude', config.folders.product];
  const inHomes = homes.flatMap((home) =>
    files.filter((path) => path.startsWith(`${home}/`) && !path.includes('/', home.length + 1)),
  );
  return [...files.filter((path) => !path.includes('/')), ...inHomes];
});

export function generalFile(project: Project, name: RegExp): string | undefined {
  return generalFilesOf(project).find((path) => name.test(baseName(path)));
}

export function backlogOf(project: Project): string | undefined {
  return generalFile(project, /^backlog\.md$/i);
}

export function changelogOf(project: Project): string | undefined {
  return generalFile(project, CHANGELOG_NAME);
}

/** README, CLAUDE.md and their like: the documents that tell a reader what to do today. */
export function guidesOf(project: Project): string[] {
  return generalFilesOf(project).filter((path) => GUIDE.test(path));
}

/** Those in subfolders are left out: they are the archives of finalized features. */
export const architectureDocumentsOf = memoize((project: Project): readonly string[] => {
  const folders = [`${project.config.folders.product}/architecture`, 'docs/architecture'];
  const isMain = (path: string): number =>
    Number(/\/(?:brief|architecture(?:-design)?)\.md$/.test(path));
  return [
    ...generalFilesOf(project).filter((path) => /^architecture\.md$/i.test(baseName(path))),
    ...folders
      .flatMap((folder) =>
        project.snapshot.under(folder).filter((path) => posix.dirname(path) === folder),
      )
      .filter(
        (path) => path.endsWith('.md') && adrIdOf(path) === undefined && !project.isExcluded(path),
      )
      .sort((left, right) => isMain(right) - isMain(left)),
  ];
});

export function manifestsIn(project: Project, folder: string): ManifestFile[] {
  const near = folder === '.' ? generalFilesOf(project) : project.snapshot.under(folder);
  return readManifests(
    project,
    near.filter((path) => posix.dirname(path) === folder && isManifest(path)),
  );
}

/** The manifests of the project as a whole. A .NET solution keeps its one product's further down. */
export const manifestsOf = memoize((project: Project): readonly ManifestFile[] => {
  const atTop = manifestsIn(project, '.');
  if (atTop.some(({ name, version }) => name ?? version)) return atTop;
  const projects = project.files.filter(
    (path) =>
      (DOTNET_PROJECT.test(path) || path === 'src/Directory.Build.props') &&
      isOwnFile(path) &&
      roleOf(path) !== 'test',
  );
  const versioned = readManifests(project, projects).filter(({ version }) => version);
  return versioned.length === 1 ? versioned : atTop;
});

function readManifests(project: Project, paths: readonly string[]): ManifestFile[] {
  project.snapshot.preload(paths);
  return paths.map((path) => ({ ...project.parse(path, parseManifest), path }));
}
