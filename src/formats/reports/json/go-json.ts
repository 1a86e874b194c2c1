import { groupBy } from '../../../collections.js';
import { casesOfPackage, GO_STATUSES, type GoTest } from '../go-test.js';
import { CUT_OFF, type TestReport } from '../test-case.js';
import { withoutColour } from '../text/colour.js';
import { buildOutputIn, readGoText } from '../text/go-text.js';
import { type Json, stringOf } from './json-values.js';

/** `go test -json`. Before Go 1.24, build failures stand between the events as plain `text`. */
export function readGoJson(
  events: readonly Json[],
  text: readonly string[],
): TestReport | undefined {
  const own = events.filter((event) => typeof event.Action === 'string');
  if (own.length === 0) return undefined;
  const builds = groupBy(own, (event) => event.ImportPath);
  const plainBuilds = buildOutputIn(text);
  const packages = [
    ...groupBy(
      own.filter((event) => !('ImportPath' in event)),
      (event) => stringOf(event.Package),
    ),
  ];
  const endOf = (ofPackage: readonly Json[]): Json | undefined =>
    ofPackage.findLast((event) => !('Test' in event) && GO_STATUSES[stringOf(event.Action)]);
  const cases = packages.flatMap(([name, ofPackage]) => {
    const end = endOf(ofPackage);
    const build = end?.FailedBuild === undefined ? [] : (builds.get(end.FailedBuild) ?? []);
    const output = linesOf([...build, ...ofPackage.filter((event) => !('Test' in event))]);
    const tests = testsIn(ofPackage).filter(({ status }) => end ?? status);
    return casesOfPackage({
      name,
      tests,
      output: [...(plainBuilds.get(name) ?? []), ...output],
      failed: end?.Action === 'fail',
      ranTests: false,
    });
  });
  const known = new Set(packages.map(([name]) => name));
  const unbuilt = readGoText(text)?.cases.filter(({ title }) => !known.has(title)) ?? [];
  return {
    cases: [...cases, ...unbuilt],
    incomplete: packages.every(([, ofPackage]) => endOf(ofPackage)) ? gapIn(own) : CUT_OFF,
  };
}

function gapIn(events: readonly Json[]): string | undefined {
  const named = (action: string): string[] =>
    events.flatMap(({ Action, Package, Test }) =>
      Action === action && stringOf(Test).startsWith('Test')
        ? `${stringOf(Package)} ${stringOf(Test)}`
        : [],
    );
  const started = new Set(named('run'));
  const hasGap = started.size > 0 && named('fail').some((test) => !started.has(test));
  return hasGap ? 'has a gap: a test fails in it that never started' : undefined;
}

function testsIn(events: readonly Json[]): GoTest[] {
  const attempts: { name: string; events: Json[] }[] = [];
  const latest = new Map<string, Json[]>();
  for (const event of events) {
    const name = stringOf(event.Test);
    if (name === '' || name.startsWith('Benchmark')) continue;
    if (event.Action === 'run' || !latest.has(name)) {
      const attempt = { name, events: [] };
      attempts.push(attempt);
      latest.set(name, attempt.events);
    }
    latest.get(name)?.push(event);
  }
  return attempts.map(({ name, events }) => ({
    name,
    status: events.map(({ Action }) => GO_STATUSES[stringOf(Action)]).findLast(Boolean),
    output: linesOf(events),
  }));
}

// A long line is split over several events.
function linesOf(events: readonly Json[]): string[] {
  return withoutColour(events.map(({ Output }) => stringOf(Output)).join('')).split('\n');
}
