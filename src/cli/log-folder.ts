import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../errors.js';
import { deliveryFileName, parseRoadmapFile } from '../formats/delivery/delivery-files.js';
import { NO_RIGOR, parseRigor, type Rigor, RIGOR_FILE } from '../formats/delivery/rigor.js';
import { HANDOFF_NAME, noStepsIn } from '../formats/handoff/handoff-files.js';
import { readFromDisk } from '../repo/content.js';
import { resolveFolder } from '../repo/repository.js';

// `wavegate log` runs after every phase, and often on files that git ignores, so it reads the disk.

/** The folder that holds the log. A feature's own folder stands for its deliver folder. */
export function logFolderOf(projectDir: string): string {
  const own = projectDir.replace(/[\\/]deliver[\\/]?$/, '');
  if (existsSync(join(fromHereOrTop(own), HANDOFF_NAME))) throw noStepsIn(own);
  const folder = resolveFolder(fromHereOrTop(projectDir));
  const deliver = join(folder, 'deliver');
  const holdsOwn = readdirSync(folder).some((name) => deliveryFileName(name));
  return !holdsOwn && existsSync(deliver) ? resolveFolder(deliver) : folder;
}

/** The method's own tool reads a relative path from the top of the repository, wherever it is run. */
function fromHereOrTop(path: string): string {
  if (isAbsolute(path) || existsSync(path)) return path;
  let top = process.cwd();
  while (!isTop(top)) top = dirname(top);
  return existsSync(join(top, '.git')) && existsSync(join(top, path)) ? join(top, path) : path;
}

function isTop(folder: string): boolean {
  return existsSync(join(folder, '.git')) || dirname(folder) === folder;
}

export function featureIdOf(folder: string): string {
  const names = folder.split(/[\\/]/);
  return names[names.lastIndexOf('deliver') - 1] ?? basename(folder);
}

export function readText(folder: string, name: string): string {
  const content = readFromDisk(folder, name);
  if ('text' in content) return content.text;
  throw new InputError(`cannot read ${join(folder, name)}: ${content.problem}`);
}

/** The step ids of the roadmaps beside the log, or else of the one that DESIGN left. */
export function plannedIdsIn(folder: string): string[] {
  const beside = idsIn(folder);
  const design = join(dirname(folder), 'design');
  const isDeliver = basename(folder) === 'deliver' && existsSync(design);
  return beside.length === 0 && isDeliver ? idsIn(resolveFolder(design)) : beside;
}

function idsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => deliveryFileName(name)?.kind === 'roadmap');
  return names.sort().flatMap((name) => {
    const { data, steps } = parseRoadmapFile(readText(folder, name), name);
    if ('problem' in data)
      throw new InputError(`${join(folder, name)}:${data.line}: ${data.problem}`);
    return steps.map(({ id }) => id);
  });
}

/** The rigor of the repository that a folder lies in. */
export function rigorAbove(folder: string): Rigor {
  if (existsSync(join(folder, RIGOR_FILE))) return parseRigor(readText(folder, RIGOR_FILE));
  return isTop(folder) ? NO_RIGOR : rigorAbove(dirname(folder));
}
