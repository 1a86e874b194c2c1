import {
  CUT_OFF,
  failedCase,
  plainCase,
  strayError,
  type TestCase,
  type TestReport,
} from '../test-case.js';
import { countIn, withCounted } from './console-counts.js';

const RAN = /^Ran \d{1,9} tests? across \d/;
const COUNT = /^ {1,9}\d{1,9} (?:pass|skip|todo|fail)$/;
const FILE = /^(?:::group::)?(\S{1,500}\.[cm]?[jt]sx?):$/;
const RESULT = /^(\((?:pass|fail|skip|todo)\)|[✓✗»✎]) (.+)$/;
const DURATION = / \[[\d.]{1,12}m?s\]$/;
const RECAP = /^\d{1,9} tests? (?:failed|skipped|todo):$/;
const ERROR_START = /^(?:error|\w{0,80}(?:Error|Exception)): /;
const UNHANDLED = '# Unhandled error between tests';

/** The console of `bun test`, which prints an error above the test that it ends. */
export function readBunText(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => RAN.test(line))) return undefined;
  const cases: TestCase[] = [];
  let file: string | undefined;
  let printed: string[] = [];
  const takeError = (): string => {
    const start = printed.findIndex((line) => ERROR_START.test(line));
    return printed.splice(0).slice(Math.max(start, 0)).join('\n');
  };
  lines.forEach((line, index) => {
    const [, mark, name = ''] = RESULT.exec(line) ?? [];
    if (FILE.test(line) || RECAP.test(line)) [file, printed] = [FILE.exec(line)?.[1], []];
    else if (file === undefined) return;
    else if (
      line.startsWith('-----') &&
      printed.includes(UNHANDLED) &&
      printed.at(-1) !== UNHANDLED
    )
      cases.push(strayError(takeError(), file));
    else if (mark === undefined) printed.push(line);
    else {
      const [title, detail] = [name.replace(DURATION, ''), takeError()];
      const timeout = /^ {2}\^ (.{0,40}timed out.*)/.exec(lines[index + 1] ?? '')?.[1];
      const test = /fail|✗/.test(mark)
        ? failedCase(file, title, timeout === undefined ? { detail } : { message: timeout })
        : plainCase(file, title, /pass|✓/.test(mark) ? 'passed' : 'skipped');
      cases.push({ ...test, file });
    }
  });
  const counts = lines.filter((line) => COUNT.test(line));
  const ran = countIn(
    lines.filter((line) => RAN.test(line)),
    'test',
    'tests',
  );
  if (countIn(counts, 'pass', 'skip', 'todo', 'fail') < ran) return { cases, incomplete: CUT_OFF };
  return withCounted(cases, {
    passed: countIn(counts, 'pass'),
    skipped: countIn(counts, 'skip', 'todo'),
    failed: countIn(counts, 'fail'),
  });
}
