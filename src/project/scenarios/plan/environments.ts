import { memoize, unique } from '../../../collections.js';
import { listedUnder } from '../../../formats/data/yaml-outline.js';
import { codeSpansIn } from '../../../formats/markdown/code-spans.js';
import { plainText } from '../../../formats/markdown/markdown.js';
import { environmentFilesOf } from '../../documents/reading-list.js';
import type { Feature } from '../../features/features.js';
import { blocksOf, nearestHeading, type PlacedBlock } from './documents.js';

const ENVIRONMENTS_KEY = /^(?:target[_-])?environments$/;
const ENVIRONMENTS = /\benvironments\b|\benvironment (?:matrix|inventory|list)/i;
const INTRODUCES_LIST = /\benvironments\b[^:.=|]{0,40}(?:[:=|(]| are | - | — )/i;

function environmentsInYaml(text: string): string[] {
  return listedUnder(text, ENVIRONMENTS_KEY).map((entry) => entry.text);
}

/** The environments that DEVOPS lists, in its environments file or else in its documents. */
export const environmentsOf = memoize((feature: Feature): readonly string[] => {
  const listed = environmentFilesOf(feature).flatMap(
    (path) => feature.project.parse(path, environmentsInYaml) ?? [],
  );
  if (listed.length > 0) return unique(listed);
  return unique(blocksOf(feature, 'devops', /environment/i).flatMap(environmentsIn));
});

function environmentsIn(block: PlacedBlock): string[] {
  if (block.kind === 'heading') return [];
  const isListed =
    ENVIRONMENTS.test(nearestHeading(block)) ||
    /^\W{0,2}environment\W{0,2}$/i.test(block.columns[0] ?? '');
  const isInline = ENVIRONMENTS.test(block.text);
  if (!isListed && !isInline) return [];
  if (!isInline && block.kind !== 'paragraph') {
    const [name = ''] = plainText(block.cells[0] ?? block.text).split(/[:(—–]| - /, 1);
    return block.depth > 1 ? [] : [name.trim()];
  }
  const spans = codeSpansIn(block.text).filter((span) => !/[./]/.test(span));
  if (spans.length > 0) return spans;
  const text = plainText(block.text);
  const lead = INTRODUCES_LIST.exec(text);
  if (!lead && !isListed) return [];
  const [list = ''] = text.slice(lead ? lead.index + lead[0].length : 0).split(/[.)](?: |$)/, 1);
  return list
    .split(/[,;]| and /)
    .map((name) => name.trim())
    .filter(Boolean);
}
