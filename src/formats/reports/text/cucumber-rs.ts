import { failedCase, plainCase, type TestCase } from '../test-case.js';

const FEATURE = /^Feature: (.*)/;
const SCENARIO = /^ {2,4}(?:Scenario(?: Outline| Template)?|Example): (.*)/;
const RETRY = / \| Retry attempt: \d+\/\d+$/;
const FAILED_STEP = /^ +✘/;
const SKIPPED_STEP = /^ +\?[> ]/;
const PLACE = /^ +(?:Defined|Matched): (\S+)/gm;

/** The scenarios that cucumber-rs prints where `cargo test` would list its tests. */
export function readCucumberRs(lines: readonly string[]): TestCase[] {
  const scenarios: { suite: string; title: string; lines: string[] }[] = [];
  let suite = '';
  for (const line of lines) {
    if (line.startsWith('[Summary]')) break;
    const title = SCENARIO.exec(line)?.[1];
    const feature = FEATURE.exec(line)?.[1];
    if (feature !== undefined) suite = feature;
    else if (title === undefined) scenarios.at(-1)?.lines.push(line);
    else {
      const plain = title.replace(RETRY, '');
      if (plain !== title && scenarios.at(-1)?.title === plain) scenarios.pop();
      scenarios.push({ suite, title: plain, lines: [] });
    }
  }
  return scenarios.map(({ suite, title, lines }) => caseOf(suite, title, lines));
}

function caseOf(suite: string, title: string, lines: readonly string[]): TestCase {
  const failedAt = lines.findIndex((line) => FAILED_STEP.test(line));
  if (failedAt === -1) {
    // It skips a scenario at the first step that has no definition.
    const undefinedStep = lines.find((line) => SKIPPED_STEP.test(line));
    if (undefinedStep === undefined) return plainCase(suite, title, 'passed');
    const message = `Step "${undefinedStep.replace(SKIPPED_STEP, '').trim()}" is undefined`;
    return failedCase(suite, title, { message, cause: 'undefined-step' });
  }
  const told = lines.slice(failedAt + 1).join('\n');
  const places = [...told.matchAll(PLACE)].map(([, place = '']) => place);
  const message = told.replace(/^ +(?:Step failed|Defined|Matched):.*\n?/gm, '');
  const detail = places
    .map((place) => `  at ${place}`)
    .reverse()
    .join('\n');
  return {
    ...failedCase(suite, title, { message, detail, language: 'rust' }),
    file: places[0]?.replace(/:\d+:\d+$/, ''),
  };
}
