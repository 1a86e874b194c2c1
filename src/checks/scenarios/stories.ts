import { plainText } from '../../formats/markdown/markdown.js';
import { comparableName, type Feature } from '../../project/features/features.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import { acceptanceFilesOf } from '../../project/scenarios/acceptance.js';
import { blocksOf, nearestHeading } from '../../project/scenarios/plan/documents.js';
import {
  MAY_CITE_STORY,
  storiesOf,
  type Story,
  storyKeysIn,
} from '../../project/scenarios/plan/stories.js';
import { suiteOf } from '../../project/scenarios/suite.js';
import { stemOf } from '../../project/scenarios/test-owners.js';
import { shortList } from '../../wording.js';
import type { Rule } from '../rule.js';
import { groupedByFile, type Offence, unlessStrict } from './observe.js';

const TRACES = /scenario|\.feature\b|trace|cover|\btests?\b/i;
const UNTRACED = /(?:^|\|) ?(?:none|missing|todo|tbd|not covered|no scenarios?|0|[—–-])? ?$/i;
const SHORTEST_TITLE = 12;

/** The stories that a DISTILL table or list traces to a scenario or another test. */
function tracedInDocuments(feature: Feature): string[] {
  return blocksOf(feature, 'distill', MAY_CITE_STORY)
    .filter(({ kind }) => kind === 'row' || kind === 'item')
    .filter((block) => TRACES.test([block.text, nearestHeading(block), ...block.columns].join(' ')))
    .filter(({ cells }) => cells.length !== 2 || !UNTRACED.test(plainText(cells[1] ?? '')))
    .flatMap((block) =>
      storyKeysIn([block.text, nearestHeading(block), ...block.columns].join('\n')),
    );
}

function untracedStories(feature: Feature): Offence[] {
  const { project } = feature;
  const files = acceptanceFilesOf(feature);
  const cited = new Set(
    files.flatMap(({ path }) => [
      ...storyKeysIn(stemOf(path)),
      ...(project.parse(path, storyKeysIn) ?? []),
    ]),
  );
  const titles = new Set([...files, ...suiteOf(feature)].map(({ name }) => comparableName(name)));
  const isCited = ({ key, title }: Story): boolean =>
    cited.has(key) ||
    // US-AUTH-03 is often cited as US-03.
    cited.has(key.replace(/^[a-z]+/, '')) ||
    (title.length >= SHORTEST_TITLE && titles.has(comparableName(title)));
  const stories = storiesOf(feature);
  if (stories.every(isCited)) return [];
  for (const key of tracedInDocuments(feature)) cited.add(key);
  const untraced = stories.filter((story) => !isCited(story));
  // With one story there is no doubt what the scenarios are for.
  const atMost = stories.length === 1 ? unlessStrict(project, 'notice') : undefined;
  return untraced.map((story) => ({ ...story, atMost }));
}

export const untracedStory: Rule = {
  id: 'scenarios/untraced-story',
  summary: 'No scenario cites a user story.',
  why: 'A story with no scenario can be left unbuilt while all tests pass.',
  fix: "Write a scenario for the story and tag it with the story's id, or mark the story's heading as deferred.",
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withFullSuite(context),
      untracedStories,
      (offences) =>
        `No scenario cites ${shortList(offences.map(({ text }) => text))}. Tag a scenario with each story's id, or add "(deferred)" to the story's heading.`,
    ),
};
