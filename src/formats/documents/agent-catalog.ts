import { type Data, type DataPath, isRecord, parseData, parseYaml } from '../data/data.js';
import { frontMatterOf } from '../markdown/markdown.js';

export interface Setting {
  /** A list is sorted and joined by commas, however it was written. */
  readonly value: string;
  readonly line: number;
}

/** One agent, as a catalog or its own frontmatter describes it. */
export interface CatalogEntry {
  readonly name: string;
  readonly line: number;
  readonly settings: ReadonlyMap<string, Setting>;
}

// A catalog words its descriptions for people, and the frontmatter for the tool.
const FREE_TEXT = new Set(['name', 'id', 'description', 'summary', 'title']);

/** The entries under `agents`, as a map by name or as a list. */
export function parseCatalog(text: string): CatalogEntry[] {
  const data = parseData(text);
  if (!('value' in data) || !isRecord(data.value)) return [];
  const { agents } = data.value;
  if (isRecord(agents)) {
    return Object.entries(agents).map(([name, fields]) =>
      entryAt(data, ['agents', name], name, fields, 0),
    );
  }
  return (Array.isArray(agents) ? agents : []).flatMap((fields: unknown, index) => {
    const name = isRecord(fields) ? (fields.name ?? fields.id) : fields;
    return typeof name === 'string' ? [entryAt(data, ['agents', index], name, fields, 0)] : [];
  });
}

export function parseAgent(text: string): CatalogEntry | undefined {
  const matter = frontMatterOf(text);
  if (matter === undefined) return undefined;
  const data = parseYaml(matter);
  if ('value' in data) {
    const name = isRecord(data.value) ? data.value.name : undefined;
    return typeof name === 'string' ? entryAt(data, [], name, data.value, 1) : undefined;
  }
  // Tools accept a description with a bare colon, which YAML does not.
  const name = /^name: {1,4}([\w-]+)/m.exec(matter)?.[1];
  return name === undefined ? undefined : { name, line: 2, settings: new Map() };
}

function entryAt(
  data: Data,
  at: DataPath,
  name: string,
  fields: unknown,
  linesAbove: number,
): CatalogEntry {
  const settings = new Map<string, Setting>();
  for (const [key, written] of Object.entries(isRecord(fields) ? fields : {})) {
    const items: unknown[] = Array.isArray(written) ? written : [written];
    if (FREE_TEXT.has(key) || items.some((item) => typeof item === 'object')) continue;
    const value = items
      .join(',')
      .split(',')
      .map((item) => item.trim())
      .sort()
      .join(', ');
    settings.set(key, { value, line: data.lineOf([...at, key]) + linesAbove });
  }
  return { name, line: data.lineOf(at) + linesAbove, settings };
}
