import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function writeFiles(dir: string, files: Readonly<Record<string, string>>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
}

/** Prints whether a claim holds. One that does not fails the script, and shows its evidence. */
export function report(claim: string, holds: boolean, evidence?: string): void {
  console.log(`${holds ? 'ok    ' : 'FAILED'} ${claim}`);
  if (holds) return;
  if (evidence !== undefined) console.log(evidence.slice(-2500));
  process.exitCode = 1;
}
