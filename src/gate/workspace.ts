import { InputError } from '../errors.js';
import type { Config } from '../formats/settings/config-schema.js';
import { Change } from '../project/change.js';
import { isMethodFile } from '../project/code/file-roles.js';
import { type Feature, featuresOf } from '../project/features/features.js';
import { touchedFeatures } from '../project/features/touched-features.js';
import { type ParseCache, Project } from '../project/project.js';
import type { View } from '../project/view.js';
import { openRange, type Range } from '../repo/range.js';
import { Repository, resolveFolder } from '../repo/repository.js';
import { unknownName } from '../wording.js';
import { type Configs, loadConfigs } from './load-config.js';
import type { GateOptions } from './options.js';

export type WorkspaceOptions = Pick<
  GateOptions,
  'dir' | 'base' | 'head' | 'config' | 'preset' | 'features'
>;

/** What stays the same between ranges of one folder, so that a replay reads each file once. */
export interface OpenFolder {
  readonly root: string;
  readonly repository: Repository | undefined;
  readonly cache: ParseCache;
}

export function openFolder(dir: string, gitSettings: readonly string[] = []): OpenFolder {
  const root = resolveFolder(dir);
  return { root, repository: Repository.open(root, gitSettings), cache: new Map() };
}

/** One range of the checked folder: its commits, its configuration and the model of its head. */
export class Workspace {
  /** The folder's real path. */
  readonly root: string;
  readonly repository: Repository | undefined;
  readonly configs: Configs;
  readonly view: View;
  private readonly range: Range;
  private readonly cache: ParseCache;

  constructor(
    private readonly options: WorkspaceOptions,
    folder: OpenFolder = openFolder(options.dir),
  ) {
    this.root = folder.root;
    this.repository = folder.repository;
    this.cache = folder.cache;
    this.range = openRange(this.root, this.repository, options);
    const { head, since } = this.range;
    this.configs = loadConfigs(this.root, options, head.snapshot, since?.base.snapshot);
    this.view = this.viewUnder(this.configs.head);
    const { project, change } = this.view;
    const known = [...featuresOf(project), ...(change ? featuresOf(change.base) : [])].map(
      ({ id }) => id,
    );
    const unknown = options.features.find((id) => !known.includes(id));
    if (unknown !== undefined) throw new InputError(unknownName('feature', unknown, known));
  }

  viewUnder(config: Config): View {
    const { head, since } = this.range;
    const project = new Project(head, config, this.cache, since?.base.snapshot);
    const change =
      since &&
      new Change(new Project(since.base, config, this.cache), project, since.files, since.commits);
    const named = this.options.features;
    const touched = (): readonly Feature[] =>
      change ? touchedFeatures(change) : featuresOf(project);
    const features =
      named.length > 0 ? featuresOf(project).filter(({ id }) => named.includes(id)) : touched();
    const documents = features.flatMap(({ files }) => files.filter(isMethodFile));
    project.snapshot.preload(documents);
    change?.base.snapshot.preload(documents.filter((path) => change.paths.has(path)));
    return { project, change, features };
  }
}
