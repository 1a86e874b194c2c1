import { SaxesParser } from 'saxes';
import { LimitExceeded, MAX_NESTING } from '../../limits.js';
import { MAX_TEXT_CHARACTERS } from '../report-limits.js';
import { BadReport, NotAReport, type TestReport } from '../test-case.js';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Builds a report from the elements of one XML format as they stream by. */
export interface XmlReader {
  open(name: string, attributes: Attributes): void;
  /** `text` is what stands after the element's last child, so all of it for a leaf. */
  close(name: string, attributes: Attributes, text: string): void;
  finish(): TestReport;
}

// Runners copy colour codes into their reports, and Bazel and Maven leave stray entities.
const FORGIVEN = /disallowed character\.|malformed character entity|undefined entity/;
const KEPT_CHARACTERS = 256 * 1024;
// A piece of a chunk keeps the whole chunk in memory. Past this much, readers are given copies.
const SHARED_CHARACTERS = 48 * 1024 ** 2;

/** Streams the chunks through the reader that `readerFor` picks for the root element. */
export function readXml(
  chunks: Iterable<string>,
  readerFor: (root: string) => XmlReader | undefined,
): TestReport {
  const parser = new SaxesParser();
  let reader: XmlReader | undefined;
  let depth = 0;
  let text = '';
  let ended = false;
  let [read, readAtLastTag] = [0, 0];
  parser.on('error', ({ message }) => {
    if (FORGIVEN.test(message)) return;
    const fault = message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
    throw new BadReport(
      ended ? `is cut off (${fault})` : `is not well-formed XML at line ${parser.line} (${fault})`,
    );
  });
  parser.on('opentag', ({ name, attributes }) => {
    reader ??= readerFor(name);
    if (!reader) throw new NotAReport(`is XML about <${name}>, not about tests`);
    if (++depth > MAX_NESTING) throw new BadReport(`nests deeper than ${MAX_NESTING} levels`);
    text = '';
    readAtLastTag = read;
    if (read > SHARED_CHARACTERS) {
      for (const [key, value] of Object.entries(attributes)) attributes[key] = copyOf(value);
    }
    reader.open(name, attributes);
  });
  const keep = (more: string): void => {
    text = clipped(text + more);
  };
  parser.on('text', keep);
  parser.on('cdata', keep);
  parser.on('closetag', ({ name, attributes }) => {
    depth--;
    reader?.close(name, attributes, read > SHARED_CHARACTERS ? copyOf(text) : text);
    readAtLastTag = read;
    text = '';
  });
  for (const chunk of chunks) {
    // The parser hands over no text before it has all of it.
    if (read - readAtLastTag > MAX_TEXT_CHARACTERS) {
      throw new LimitExceeded('one of its elements holds over 128 MB of text');
    }
    read += chunk.length;
    parser.write(chunk);
  }
  ended = true;
  parser.close();
  if (!reader) throw new BadReport('holds no XML element');
  return reader.finish();
}

// The deciding error stands at the start of a stack or at the end of a traceback.
function clipped(text: string): string {
  if (text.length <= 2 * KEPT_CHARACTERS) return text;
  return `${text.slice(0, KEPT_CHARACTERS / 2)}\n${text.slice(-KEPT_CHARACTERS / 2)}`;
}

/** Slicing a joined string makes the engine write it out anew. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1);
}
