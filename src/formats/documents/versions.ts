export interface StatedVersion {
  readonly version: string;
  readonly line: number;
}

export interface Changelog {
  /** The releases, as they are listed. */
  readonly releases: readonly StatedVersion[];
  /** An Unreleased section holds entries. */
  readonly hasPending: boolean;
}

const VERSION =
  /^v?(\d{1,9}(?:\.\d{1,9}){1,3})((?:[-._]?[a-z][a-z0-9.-]{0,40}|-\d[\w.-]{0,40})?)(?:\+[\w.-]{1,60})?$/i;
const RELEASE_HEADING =
  /^(?:#{1,3} )?[[*\s]{0,3}(?:(?:version|release) )?\[?(v?\d{1,9}\.\d[\w.+-]{0,60})/i;
const NOT_RELEASED = /unreleased|upcoming|planned|\btbd\b|in (?:progress|development)/i;
const PRERELEASE_SPELLINGS: Readonly<Record<string, string>> = { alpha: 'a', beta: 'b' };

export function isVersion(text: string): boolean {
  return VERSION.test(text);
}

/** The numbers alone: "v1.2" and "1.2.0-rc.1" both give "1.2". */
export function releaseOf(version: string): string {
  const numbers = (VERSION.exec(version)?.[1] ?? '').split('.').map(Number);
  return numbers.slice(0, numbers.findLastIndex((number) => number > 0) + 1).join('.');
}

/** What follows the numbers, spelt alike for npm and Python: "-beta.1" and "b1" both give "b1". */
export function prereleaseOf(version: string): string {
  return (VERSION.exec(version)?.[2] ?? '')
    .toLowerCase()
    .replace(/[-._]|release|final/g, '')
    .replace(/alpha|beta/, (word) => PRERELEASE_SPELLINGS[word] ?? word);
}

export function isSameVersion(left: string, right: string): boolean {
  return releaseOf(left) === releaseOf(right) && prereleaseOf(left) === prereleaseOf(right);
}

export function compareReleases(left: string, right: string): number {
  const [lefts, rights] = [releaseOf(left).split('.'), releaseOf(right).split('.')];
  const gaps = [0, 1, 2, 3].map((place) => Number(lefts[place] ?? 0) - Number(rights[place] ?? 0));
  return gaps.find((gap) => gap !== 0) ?? 0;
}

/** A file that holds one version, perhaps after comments or as `VERSION=1.2.3`. */
export function parseVersionFile(text: string): StatedVersion | undefined {
  const lines = text.split('\n', 50).map((line) => line.trim());
  const at = lines.findIndex((line) => line !== '' && !line.startsWith('#'));
  const version = (lines[at] ?? '').replace(/^version ?[=:] ?|["']/gi, '');
  return isVersion(version) ? { version, line: at + 1 } : undefined;
}

export function parseChangelog(text: string): Changelog {
  const releases: StatedVersion[] = [];
  let [isInPending, hasPending] = [false, false];
  text.split('\n').forEach((line, index, lines) => {
    const isHeading = line.startsWith('#') || /^(?:={3}|-{3})/.test(lines[index + 1] ?? '');
    const version = isHeading ? RELEASE_HEADING.exec(line)?.[1] : undefined;
    if (isHeading && NOT_RELEASED.test(line) && releases.length === 0) isInPending = true;
    else if (version !== undefined && isVersion(version) && !NOT_RELEASED.test(line)) {
      releases.push({ version, line: index + 1 });
      isInPending = false;
    } else if (isInPending && /^[-*] /.test(line)) hasPending = true;
  });
  return { releases, hasPending };
}

/** The highest release, since a changelog may run in either order. */
export function latestRelease({ releases }: Changelog): StatedVersion | undefined {
  const [first, last] = [releases[0], releases.at(-1)];
  return first && last && compareReleases(last.version, first.version) > 0 ? last : first;
}
