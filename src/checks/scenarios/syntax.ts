import { parseGherkin } from '../../formats/scenarios/gherkin.js';
import { featureIdAt } from '../../project/features/features.js';
import { acceptanceFilesOf, unmappedGherkinOf } from '../../project/scenarios/acceptance.js';
import { count } from '../../wording.js';
import type { Context, Observation, Rule } from '../rule.js';

// Scenarios under Markdown headings are a specification for people, which no runner is meant to load.
const MARKDOWN_SCENARIO = /^#{2,6} [^\n:]{0,20}\bScenario\b[^\n:]{0,20}:/m;

function rejectedFiles({
  project,
  features,
  change,
}: Context): (Observation & { isFatal: boolean })[] {
  const isSuspect = (path: string): boolean =>
    (change?.paths.has(path) ?? true) && Boolean(project.parse(path, parseGherkin)?.error);
  const files = [
    ...features.flatMap((feature) =>
      acceptanceFilesOf(feature).map((file) => ({ feature: feature.id, path: file.path, file })),
    ),
    ...unmappedGherkinOf(project, isSuspect).map((path) => ({
      feature: null,
      path,
      file: project.parse(path, parseGherkin),
    })),
  ];
  return files.flatMap(({ feature, path, file }) => {
    if (!file?.error) return [];
    const recovered = file.scenarios.length;
    const outcome =
      recovered === 0
        ? 'No scenario could be recovered. Write it as a Feature with Scenario blocks.'
        : `It is judged by the ${count(recovered, 'scenario')} recovered from it. Correct the line: a step takes one line, and a note starts with "#".`;
    const isProse =
      project.config.preset !== 'strict' &&
      MARKDOWN_SCENARIO.test(project.snapshot.peek(path) ?? '');
    return {
      subject: '',
      feature,
      path,
      line: file.error.line,
      message: `This file does not parse as Gherkin: ${file.error.problem}. ${outcome}`,
      atMost: feature === null || isProse ? 'warning' : undefined,
      // No runner loads a file among the feature's documents.
      byDefault: recovered > 0 && featureIdAt(project, path) !== undefined ? 'notice' : undefined,
      isFatal: recovered === 0,
    };
  });
}

export const invalidGherkin: Rule = {
  id: 'scenarios/invalid-gherkin',
  summary: "Cucumber's parser rejects an acceptance file, though its scenarios can be recovered.",
  why: 'A runner built on that parser runs none of the file. A more tolerant one may drop the line.',
  fix: 'Keep each step on one line, start a note with "#", and use only Gherkin keywords.',
  levels: { recommended: 'warning', strict: 'error' },
  run: (context) => rejectedFiles(context).filter(({ isFatal }) => !isFatal),
};

export const unusableGherkin: Rule = {
  id: 'scenarios/unusable-gherkin',
  summary: 'An acceptance file does not parse, and no scenario can be recovered from it.',
  why: 'The file looks like acceptance tests, and tests nothing.',
  fix: 'Write it as a Feature with Scenario blocks, or give it another ending than .feature.',
  levels: { recommended: 'error', strict: 'error' },
  run: (context) => rejectedFiles(context).filter(({ isFatal }) => isFatal),
};
