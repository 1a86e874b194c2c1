import { setFlagsFromString } from 'node:v8';

// By Node's major version, since V8 renames these settings and complains of one that it lacks.
// Node 24 has a cheaper optimizer, and gains nothing.
const LATE_OPTIMIZING: Readonly<Record<string, string>> = {
  20: '--interrupt-budget=8000000',
  22: '--invocation-count-for-turbofan=100000 --invocation-count-for-osr=20000',
};

/**
 * Has V8 optimize only code that is very hot, such as the parser of a huge report. A usual run is
 * over in a second, and would spend a third of that compiling functions that it is done with.
 */
export function tuneForShortRun(): void {
  const setting = LATE_OPTIMIZING[process.versions.node.split('.', 1).join('')];
  if (setting !== undefined) setFlagsFromString(setting);
}
