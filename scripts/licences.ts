import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../src/collections.js';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^licen[cs]e/i;

/** The name, licence and licence text of each package that some of the files belong to. */
export function licencesOf(files: readonly string[]): string {
  const folders = unique(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  return folders.sort().map(licenceIn).join('\n\n');
}

function licenceIn(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  const { name, license } = JSON.parse(read('package.json')) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .sort()
    .map(read);
  return `${[name, license, ...texts].join('\n').replaceAll('\r\n', '\n').trimEnd()}\n`;
}
