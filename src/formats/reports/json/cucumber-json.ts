import { failureOf, type TestCase, type TestFailure, type TestReport } from '../test-case.js';
import { outcomeOf, type StepResult } from './cucumber-steps.js';
import {
  type Json,
  lineNumberOf,
  recordOf,
  recordsOf,
  stringOf,
  stringsOf,
} from './json-values.js';

const HOOK_FAILURE = failureOf({ message: 'A hook failed before any step ran', cause: 'fixture' });

/** Cucumber's JSON, as cucumber-js, Cucumber-JVM, godog, cucumber-rs and behave write it. */
export function readCucumberJson(report: unknown): TestReport | undefined {
  if (!Array.isArray(report)) return undefined;
  const features = recordsOf(report);
  const isCucumber = features.every((feature) => 'elements' in feature || 'keyword' in feature);
  return isCucumber && features.length === report.length
    ? { cases: features.flatMap(casesOf) }
    : undefined;
}

function casesOf(feature: Json): TestCase[] {
  const file = stringOf(feature.uri) || stringOf(feature.location).replace(/:\d+$/, '');
  let background: StepResult[] = [];
  return recordsOf(feature.elements).flatMap((element): TestCase[] => {
    if (element.type === 'background') {
      // behave lists the background once without results, and again inside each scenario.
      background = stepsOf(element).filter(({ status }) => status !== '');
      return [];
    }
    const outcome = outcomeOf([...background, ...stepsOf(element)]);
    background = [];
    const hookFailed = outcome.status !== 'failed' && /fail|error/.test(stringOf(element.status));
    return [
      {
        suite: stringOf(feature.name),
        title: stringOf(element.name),
        file: file || undefined,
        line: lineNumberOf(element.line ?? stringOf(element.location).split(':').at(-1)),
        ...(hookFailed ? { status: 'failed', failures: [HOOK_FAILURE] } : outcome),
      },
    ];
  });
}

function stepsOf(element: Json): StepResult[] {
  return [element.before, element.steps, element.after]
    .flatMap(recordsOf)
    .flatMap((step) => [
      ...recordsOf(step.before).map(resultOf),
      resultOf(step),
      ...recordsOf(step.after).map(resultOf),
    ]);
}

function resultOf(step: Json): StepResult {
  const result = recordOf(step.result);
  const definition = stringOf(recordOf(step.match).location);
  const detail = stringsOf(result.error_message).join('\n');
  return {
    status: stringOf(result.status).toLowerCase(),
    text: stringOf(step.name),
    isHook: step.hidden === true || !('name' in step),
    error: { detail, language: languageOf(definition, detail) },
  };
}

function languageOf(definition: string, error: string): TestFailure['language'] {
  if (/\.go:\d+$/.test(definition)) return 'go';
  return /^Step panicked\. /m.test(error) ? 'rust' : undefined;
}
