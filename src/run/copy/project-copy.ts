import {
  cpSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, posix } from 'node:path';
import { unique } from '../../collections.js';
import { withInlineTestsOf } from '../../formats/code/definitions.js';
import type { Change } from '../../project/change.js';
import { isInstalled, isTestSide, namesDependencies } from '../../project/code/test-side.js';
import type { Pair } from '../../project/results/runs.js';
import { entryAt, isInside } from '../../repo/content.js';
import { TreeExporter } from '../../repo/export-tree.js';
import type { Repository } from '../../repo/repository.js';
import type { Snapshot } from '../../repo/snapshot.js';
import {
  holdsPackages,
  isVirtualEnvironment,
  packagesAbove,
  type Reuse,
  reusePackages,
  shareFolder,
} from './dependencies.js';
import { inCopy, ownTargetOf, type Places, realPathOf } from './places.js';

const LOCAL_SETTINGS =
  /(?:^|\/)(?:\.env(?:\.[\w.-]+)?|\.npmrc|\.python-version|go\.work(?:\.sum)?)$/;

/** The tests of one side of a change over the code of one side, in a folder of their own. */
export class ProjectCopy {
  readonly places: Places;
  /** The checked folder, in the copy. */
  readonly root: string;
  /** What the checkout holds beside git's files, named from its top. */
  readonly untracked: readonly string[];
  readonly virtualEnvironments: readonly string[];
  readonly packageFolders: readonly string[];
  private readonly exporter: TreeExporter;

  constructor(
    private readonly repository: Repository,
    private readonly change: Change,
    scratch: string,
  ) {
    this.exporter = new TreeExporter(repository, scratch);
    const checkout = this.exporter.top;
    this.places = { checkout, copy: join(scratch, 'copy', basename(checkout)) };
    this.root = join(this.places.copy, repository.prefix, '.').replace(/[\\/]$/, '');
    this.untracked = this.exporter.untracked();
    this.virtualEnvironments = this.untracked.filter((path) =>
      isVirtualEnvironment(join(checkout, path)),
    );
    // Git lists a new package as one untracked folder, with its node_modules hidden inside.
    const besideManifests = change.head.snapshot.paths
      .filter((path) => basename(path) === 'package.json' && !isInstalled(path))
      .map((path) => posix.join(repository.prefix, dirname(path), 'node_modules'));
    this.packageFolders = unique([...this.untracked.filter(holdsPackages), ...besideManifests]);
  }

  writeFiles({ tests, code }: Pair): void {
    const { repository, change, places } = this;
    const [base, head] = [change.base.snapshot, change.head.snapshot];
    const start = change[code].history?.tip ?? 'HEAD';
    this.exporter.clone(start, places.copy);
    mkdirSync(this.root, { recursive: true });
    // The head's code cannot build with the base's list of dependencies.
    const sideOf = (path: string): Pair['code'] =>
      isTestSide(path) && !(code === 'head' && namesDependencies(path)) ? tests : code;
    for (const side of ['base', 'head'] as const) {
      const { snapshot } = change[side];
      if (snapshot.commit === start && side === code) continue;
      this.overlay(
        snapshot,
        [...change.paths].filter((path) => sideOf(path) === side),
      );
    }
    if (tests === 'base' && code === 'head') this.restoreInlineTests();
    for (const [path, { kind }] of [...base.entries, ...head.entries]) {
      if (kind === 'link') this.redirectLink(join(this.root, path));
      if (kind === 'submodule') this.copySubmodule(repository.prefix + path);
    }
  }

  /** Reuses what is installed in the checkout, and its local settings. Nothing built comes along. */
  addDependencies(reuse: Reuse, sharePython: boolean, relocate: (text: string) => string): void {
    const { places } = this;
    const pair = (path: string): [string, string] => [
      join(places.checkout, path),
      join(places.copy, path),
    ];
    for (const path of this.packageFolders) reusePackages(places, ...pair(path), reuse);
    const above = packagesAbove(places.checkout);
    if (above !== undefined)
      reusePackages(places, above, join(dirname(places.copy), 'node_modules'), 'link');
    for (const path of sharePython ? this.virtualEnvironments : []) shareFolder(...pair(path));
    for (const [from, to] of this.untracked.filter((path) => LOCAL_SETTINGS.test(path)).map(pair)) {
      if (!entryAt(from)?.isFile() || entryAt(to) || !entryAt(dirname(to))) continue;
      writeFileSync(to, relocate(readFileSync(from, 'utf8')), { mode: 0o600 });
    }
  }

  private overlay(snapshot: Snapshot, paths: readonly string[]): void {
    const { repository, places } = this;
    const own = paths.filter(
      (path) => !isInstalled(path) && snapshot.entries.get(path)?.kind !== 'submodule',
    );
    for (const path of own) this.clear(path);
    const present = own
      .filter((path) => snapshot.has(path))
      .map((path) => repository.prefix + path);
    if (present.length === 0) return;
    if (snapshot.commit !== null) this.exporter.write(snapshot.commit, places.copy, present);
    else {
      // A test run may have removed a file of the work tree since it was listed.
      for (const path of present.filter((each) => entryAt(join(places.checkout, each))))
        cpSync(join(places.checkout, path), join(places.copy, path), { verbatimSymlinks: true });
    }
  }

  /** Rust keeps unit tests inside production files, so only that part of a file goes back. */
  private restoreInlineTests(): void {
    const { base, head, files } = this.change;
    for (const { before, after } of files) {
      if (before === null || !after?.endsWith('.rs') || isTestSide(after)) continue;
      const [old, now] = [base.snapshot.peek(before), head.snapshot.peek(after)];
      if (
        old === undefined ||
        now === undefined ||
        head.snapshot.entries.get(after)?.kind !== 'file'
      )
        continue;
      writeFileSync(join(this.root, after), withInlineTestsOf(old, now));
    }
  }

  /** Makes room for a path, without ever following a link or meeting a file on the way to it. */
  private clear(path: string): void {
    let place = this.root;
    for (const name of path.split('/')) {
      place = join(place, name);
      if (!entryAt(place)?.isDirectory()) break;
    }
    rmSync(place, { recursive: true, force: true });
  }

  private redirectLink(link: string): void {
    const folder = realPathOf(dirname(link));
    if (folder === undefined || !isInside(this.places.copy, folder)) return;
    if (!entryAt(link)?.isSymbolicLink() || !isAbsolute(readlinkSync(link))) return;
    const target = ownTargetOf(this.places, link);
    if (target === undefined) return;
    rmSync(link);
    symlinkSync(inCopy(this.places, target), link);
  }

  private copySubmodule(path: string): void {
    const [from, to] = [join(this.places.checkout, path), join(this.places.copy, path)];
    if (!entryAt(from)?.isDirectory() || !entryAt(to)?.isDirectory()) return;
    // Its .git file names a folder of the checkout.
    const filter = (source: string): boolean => basename(source) !== '.git';
    cpSync(from, to, { recursive: true, force: false, verbatimSymlinks: true, filter });
  }
}
