import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';

// The bin entry tells our own manifest from that of a project which keeps a copy of the bundle.
const Manifest = v.object({
  version: v.string(),
  bin: v.object({ wavegate: v.string() }),
  repository: v.union([v.string(), v.object({ url: v.string() })]),
});
const GITHUB_REPOSITORY =
  /^(?:github:|(?:git\+)?(?:https|ssh|git):\/\/(?:git@)?github\.com\/|git@github\.com:)?([\w-]+\/[\w.-]+)$/;

/** The real path of the running bundle. */
export function ownBundle(): string {
  return realpathSync(process.argv[1] ?? '');
}

/** What follows `uses:`, from the `repository` that a release puts into package.json. */
export function publishedAction(): string | undefined {
  const manifest = v.safeParse(Manifest, readManifest());
  if (!manifest.success) return undefined;
  const { version, repository } = manifest.output;
  const url = typeof repository === 'string' ? repository : repository.url;
  const name = GITHUB_REPOSITORY.exec(url.replace(/(?:\.git)?\/?$/, ''))?.[1];
  return name === undefined ? undefined : `${name}@v${parseInt(version, 10)}`;
}

function readManifest(): unknown {
  try {
    return JSON.parse(readFileSync(join(ownBundle(), '../../../package.json'), 'utf8'));
  } catch {
    return undefined;
  }
}
