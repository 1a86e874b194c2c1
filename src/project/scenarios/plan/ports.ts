import { memoize, unique } from '../../../collections.js';
import { codeSpansIn } from '../../../formats/markdown/code-spans.js';
import { plainText } from '../../../formats/markdown/markdown.js';
import type { Feature } from '../../features/features.js';
import type { Citation } from '../../view.js';
import { blocksOf, nearestHeading, type PlacedBlock } from './documents.js';

interface EntryPoints {
  /** Where DESIGN says in so many words that a CLI, endpoint or hook drives the feature. */
  readonly named: Citation | undefined;
  /** Whether DESIGN speaks of one at all, in whatever role. */
  readonly isMentioned: boolean;
  /** How many DESIGN may mean, counted generously. */
  readonly atMost: number;
}

const DRIVING = /\b(?:driving|primary|inbound)[ _-](?:port|adapter)|\bentry[ -]?point/i;
const DRIVEN = /\b(?:driven|secondary|outbound)[ _-](?:port|adapter)/i;
const DRIVEN_LEAD = /\b(?:driven|secondary|outbound)[ _-]adapters?\W{0,3}(?:[:=]|are\b|is\b)/i;
const PROTOCOLS = [
  /\bCLI\b|\bcommand[ -]line|\b(?:sub)?command\b|\bpython3? -m\b/i,
  /\bendpoint|\bHTTP\b|\bREST API\b|\bgRPC\b|\bGraphQL\b/i,
  /\b(?:web)?hooks?\b/i,
];
const SURE_PROTOCOL =
  /\bCLI\b|\bcommand[ -]line|\bendpoint|\bHTTP\b|\b(?:git|web|commit)[ -]?hook|\bhook adapter/i;
const ROUTE = /\b(?:GET|POST|PUT|PATCH|DELETE) \/[\w/{}:.-]{0,100}/g;
const DENIAL = /\b(?:no|not|never|neither|without|rejected)\b[^.;|]{0,120}/gi;
const NOT_AN_ADAPTER = /^(?:none|no\b|n\/a|nothing|[—–-]?$)|in[ _-]?memory|fake|stub|mock/i;

function affirmed({ text }: PlacedBlock): string {
  return plainText(text).replace(DENIAL, '');
}

function protocolsIn(text: string): number {
  const routes = unique(text.match(ROUTE) ?? []).length;
  const [cli = 0, http = 0, hook = 0] = PROTOCOLS.map((protocol) => Number(protocol.test(text)));
  return cli + Math.max(http, routes) + hook;
}

export const entryPointsOf = memoize((feature: Feature): EntryPoints => {
  const blocks = blocksOf(feature, 'design').filter(({ kind }) => kind !== 'heading');
  const driving = blocks.filter((block) =>
    [block.text, nearestHeading(block), block.columns[0] ?? ''].some((text) => DRIVING.test(text)),
  );
  const sure = driving.find((block) => {
    const text = affirmed(block);
    return !DRIVEN.test(text) && (SURE_PROTOCOL.test(text) || text.search(ROUTE) !== -1);
  });
  const listed = driving.reduce(
    (sum, block) =>
      sum + Math.max(protocolsIn(affirmed(block)), Number(block.kind !== 'paragraph')),
    0,
  );
  const mentioned = protocolsIn(blocks.map(affirmed).join('\n'));
  return {
    isMentioned: mentioned > 0,
    named: sure && { path: sure.path, line: sure.line, text: plainText(sure.text) },
    atMost: Math.max(1, listed, mentioned),
  };
});

/** The driven adapters that DESIGN lists, each cited by its name. */
export const drivenAdaptersOf = memoize((feature: Feature) =>
  blocksOf(feature, 'design', DRIVEN).flatMap((block) =>
    adaptersIn(block)
      .filter((name) => !NOT_AN_ADAPTER.test(name))
      .map((text) => ({ path: block.path, line: block.line, text })),
  ),
);

function adaptersIn(block: PlacedBlock): string[] {
  const lead = block.kind === 'heading' ? null : DRIVEN_LEAD.exec(block.text);
  if (lead) {
    const [list = ''] = block.text.slice(lead.index + lead[0].length).split(/\.(?:\s|$)/, 1);
    return NOT_AN_ADAPTER.test(plainText(list).slice(0, 12)) ? [] : codeSpansIn(list);
  }
  const titles = [nearestHeading(block), block.columns[0] ?? ''];
  if (!titles.some((title) => DRIVEN.test(title) && !/driving/i.test(title))) return [];
  if (block.kind === 'row') {
    const column = block.columns.findIndex((title) => /adapter/i.test(title));
    return [plainText(block.cells[Math.max(column, 0)] ?? '')];
  }
  if (
    block.kind === 'heading' ||
    block.depth > 1 ||
    NOT_AN_ADAPTER.test(plainText(block.text).slice(0, 12))
  )
    return [];
  if (block.kind === 'item') return [plainText(block.text)];
  return block.text.startsWith('`') ? codeSpansIn(block.text).slice(0, 1) : [];
}
