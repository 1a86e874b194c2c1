import { groupBy, memoizeByValue } from '../../../collections.js';
import { markersIn } from '../../../formats/code/scaffold-markers.js';
import { baseName } from '../../../formats/path-names.js';
import type { Project } from '../../project.js';
import { type Frame, pathEndingOf } from './frames.js';

const THIRD_PARTY =
  /(?:^|\/)(?:node_modules|(?:site|dist)-packages|\.cargo|pkg\/mod|gems|vendor|lib\/python[\d.]{1,8})\/|^\/rustc\/|^node:|\/src\/(?:testing|runtime|reflect)\/\w+\.go$/;
const ABSOLUTE = /^(?:[A-Za-z]:)?\//;
const GO_TEST = /^func ((?:Test|Example|Fuzz)\w*)\(/gm;

/** Matches the paths in a report, which come from any machine, with the files of the repository. */
export class SourceIndex {
  private byName: Map<string, string[]> | undefined;
  private goFolders: Map<string, string[]> | undefined;
  private readonly candidates = memoizeByValue((reported: string) => this.candidatesFor(reported));
  private readonly chosen = new Map<string, string | undefined>();
  private readonly goTests = memoizeByValue((importPath: string) => this.goTestsOf(importPath));

  constructor(
    /** Without one, a relative path is taken at its word. */
    private readonly project: Project | null,
    /** The folder in which the tests ran, if they ran here. */
    readonly root: string,
  ) {}

  /** `hint` is any text, such as a package name, that tells files of the same name apart. */
  find(reported: string, hint = ''): string | undefined {
    const paths = this.candidates(reported);
    if (paths.length <= 1) return paths[0];
    const key = `${reported}\0${hint}`;
    if (!this.chosen.has(key)) {
      const exact = this.tidied(reported);
      this.chosen.set(key, closestTo(hint, paths) ?? paths.find((path) => path === exact));
    }
    return this.chosen.get(key);
  }

  /** Like `find`, for a path that was put together from a class name. */
  infer(ending: string, hint = ''): string | undefined {
    return this.namesakesOf(ending) && this.find(ending, hint);
  }

  fileOf({ file, method }: Frame, hint: string): string | undefined {
    if (method === undefined) return this.find(file, hint);
    // Most frames are a library's, which the bare name shows at once.
    return this.namesakesOf(file) && this.find(pathEndingOf(method, file), hint);
  }

  isFile(path: string): boolean {
    return this.project?.snapshot.has(path) ?? false;
  }

  isScaffold(path: string): boolean {
    const text = this.project?.snapshot.peek(path) ?? '';
    return text.includes('SCAFFOLD') && (this.project?.parse(path, markersIn) ?? []).length > 0;
  }

  /** The file that declares a Go test, in the folder that its package's import path ends in. */
  goTestFile(importPath: string, test: string): string | undefined {
    return this.goTests(importPath).get(test);
  }

  private goTestsOf(importPath: string): Map<string, string> {
    const snapshot = this.project?.snapshot;
    if (!snapshot) return new Map();
    const parts = importPath.split('/');
    const folders = (this.goFolders ??= groupBy(
      snapshot.paths.filter((path) => path.endsWith('_test.go')),
      (path) => path.split('/').at(-2) ?? '',
    ));
    const candidates = folders.get(parts.at(-1) ?? '') ?? folders.get('') ?? [];
    const shared = (path: string): number => sharedEnding(path.split('/').slice(0, -1), parts);
    const most = candidates.reduce((best, path) => Math.max(best, shared(path)), 0);
    const files = candidates.filter((path) => shared(path) === most);
    snapshot.preload(files);
    return new Map(
      files.flatMap((path) =>
        [...(snapshot.peek(path) ?? '').matchAll(GO_TEST)].map(
          ([, name = '']) => [name, path] as const,
        ),
      ),
    );
  }

  private namesakesOf(path: string): readonly string[] | undefined {
    this.byName ??= groupBy(this.project?.snapshot.paths ?? [], baseName);
    return this.byName.get(baseName(path));
  }

  private candidatesFor(reported: string): readonly string[] {
    const path = this.tidied(reported);
    if (!this.project) {
      return ABSOLUTE.test(path) || !path.includes('/') || THIRD_PARTY.test(path) ? [] : [path];
    }
    const namesakes = this.namesakesOf(path);
    if (!namesakes || THIRD_PARTY.test(path)) return [];
    if (this.project.snapshot.has(path) && path.includes('/')) return [path];
    const within = namesakes.filter((one) => path.endsWith(`/${one}`));
    if (within.length > 0)
      return [within.reduce((best, one) => (one.length > best.length ? one : best))];
    // A relative path starts at a folder that the report does not name, or after a space.
    return namesakes.filter((one) => `/${one}`.endsWith(`/${path}`) || one.endsWith(` ${path}`));
  }

  private tidied(reported: string): string {
    const isUrl = reported.startsWith('file://');
    const path = (isUrl ? decodedUrl(reported) : reported).replaceAll('\\', '/');
    const root = `${this.root.replaceAll('\\', '/')}/`;
    const inside = path.startsWith(root) ? path.slice(root.length) : path;
    return inside.replace(/^(?:classpath:|file:)?(?:\.{1,2}\/){0,50}/, '');
  }
}

function decodedUrl(url: string): string {
  try {
    return decodeURI(url.slice('file://'.length));
  } catch {
    return url;
  }
}

function sharedEnding(left: readonly string[], right: readonly string[]): number {
  let shared = 0;
  while (shared < left.length && left.at(-1 - shared) === right.at(-1 - shared)) shared++;
  return shared;
}

/** The one path that shares more words with the hint than any other does. */
function closestTo(hint: string, paths: readonly string[]): string | undefined {
  const partsOf = (text: string): string[] => text.toLowerCase().split(/[^a-z\d]+/);
  const wanted = new Set(partsOf(hint));
  const byScore = groupBy(
    paths,
    (path) => new Set(partsOf(path).filter((word) => wanted.has(word))).size,
  );
  const best = byScore.get(Math.max(...byScore.keys())) ?? [];
  return best.length === 1 ? best[0] : undefined;
}
