import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

// By Node's major version, since V8 renames these settings and complains of one that it lacks.
// Node 24 has a cheaper optimizer, and gains nothing.
const LATE_OPTIMIZING: Readonly<Record<string, string>> = {
  20: '--interrupt-budget=8000000',
  22: '--invocation-count-for-turbofan=100000 --invocation-count-for-osr=20000',
};

/**
 * Has V8 optimize only code that is very hot. A usual run is over in a second, and would spend a
 * third of that compiling functions that it is done with. Test reports can be huge, and reading
 * one takes a third longer that way, so a run with any keeps the default.
 */
export function tuneForShortRun(args: readonly string[]): void {
  if (args[0] === 'classify' || args.some((arg) => arg.startsWith('--test-'))) return;
  const setting = LATE_OPTIMIZING[process.versions.node.split('.', 1).join('')];
  if (setting !== undefined) setFlagsFromString(setting);
}

/** Node has had a compile cache since 22.8. */
export function keepCompiledCode(): void {
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
}
