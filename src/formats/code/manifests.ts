import { SaxesParser } from 'saxes';
import { parse as parseToml } from 'smol-toml';
import { isRecord, parseJson } from '../data/data.js';
import { lineAt } from '../lines.js';
import { baseName } from '../path-names.js';

export interface Field {
  readonly value: string;
  readonly line: number;
}

export interface Manifest {
  readonly name?: Field;
  readonly version?: Field;
  readonly description?: Field;
}

type Reader = (text: string) => Manifest;

const MAX_XML_DEPTH = 3;

const READERS: readonly (readonly [name: RegExp, read: Reader])[] = [
  [/^package\.json$/, readPackageJson],
  [/^pyproject\.toml$/, (text) => readToml(text, ['project', 'tool.poetry'])],
  [/^Cargo\.toml$/, (text) => readToml(text, ['package', 'workspace.package'])],
  [/^pom\.xml$/, readPom],
  [/^Directory\.Build\.props$|\.(?:cs|fs|vb)proj$/, readMsBuild],
  [
    /^setup\.(?:cfg|py)$/,
    (text) =>
      readLines(
        text,
        /^[ \t]{0,8}name ?= ?["']?([\w.-]+)/m,
        /^[ \t]{0,8}version ?= ?["']?(\d[\w.+-]*)/m,
      ),
  ],
  [
    /^build\.gradle(?:\.kts)?$/,
    (text) => readLines(text, undefined, /^version ?=? ?["'](\d[\w.+-]*)/m),
  ],
  [/^go\.mod$/, (text) => readLines(text, /^module (\S+)/m)],
  [/^Package\.swift$/, (text) => readLines(text, /\bname: ?"([^"\n]{1,100})"/)],
];

export function isManifest(path: string): boolean {
  return READERS.some(([name]) => name.test(baseName(path)));
}

/** What a manifest states in plain words. One that does not parse states nothing. */
export function parseManifest(text: string, path: string): Manifest {
  return READERS.find(([name]) => name.test(baseName(path)))?.[1](text) ?? {};
}

/** The names that `run` accepts in a package: its scripts, and its dependencies, which may be programs. */
export function parseRunnables(
  text: string,
): { scripts: string[]; programs: string[]; line: number } | undefined {
  const data = parseJson(text);
  if (!('value' in data)) return undefined;
  const keysAt = (key: string): string[] => {
    const table = valueAt(data.value, key);
    return isRecord(table) ? Object.keys(table) : [];
  };
  const programs = [...keysAt('dependencies'), ...keysAt('devDependencies')];
  return { scripts: keysAt('scripts'), programs, line: lineAt(text, text.indexOf('"scripts"')) };
}

function valueAt(root: unknown, dotted: string): unknown {
  return dotted.split('.').reduce((value, key) => (isRecord(value) ? value[key] : undefined), root);
}

function fieldsBy(find: (key: keyof Manifest) => Field | undefined): Manifest {
  return { name: find('name'), version: find('version'), description: find('description') };
}

function readPackageJson(text: string): Manifest {
  const data = parseJson(text);
  return fieldsBy((key) => {
    if (!('value' in data)) return undefined;
    const value = valueAt(data.value, key);
    return typeof value === 'string' ? { value, line: data.lineOf([key]) } : undefined;
  });
}

function readToml(text: string, tables: readonly string[]): Manifest {
  let document: unknown;
  try {
    document = parseToml(text);
  } catch {
    return {};
  }
  // The parser keeps no positions, so a key is looked up below its table's header.
  const lines = text.split('\n').map((line) => line.replace(/\s/g, ''));
  return fieldsBy((key) => {
    const table = tables.find((name) => typeof valueAt(document, `${name}.${key}`) === 'string');
    if (table === undefined) return undefined;
    const header = lines.findIndex((line) => line.startsWith(`[${table}]`));
    const at = lines.findIndex((line, index) => index > header && line.startsWith(`${key}=`));
    return {
      value: String(valueAt(document, `${table}.${key}`)),
      line: Math.max(at, header, 0) + 1,
    };
  });
}

/** The first text at each shallow element path, such as "project/version". */
function xmlFields(text: string): ReadonlyMap<string, Field> {
  const fields = new Map<string, Field>();
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => open.push(name));
  parser.on('closetag', () => open.pop());
  parser.on('text', (value) => {
    const path = open.length > MAX_XML_DEPTH ? '' : open.join('/');
    if (value.trim() !== '' && !fields.has(path))
      fields.set(path, { value: value.trim(), line: parser.line });
  });
  try {
    parser.write(text).close();
    return fields;
  } catch {
    return new Map();
  }
}

function readPom(text: string): Manifest {
  const fields = xmlFields(text);
  const version = fields.get('project/version');
  const property = /^\$\{(.+)\}$/.exec(version?.value ?? '')?.[1];
  return {
    name: fields.get('project/artifactId'),
    version: property === undefined ? version : fields.get(`project/properties/${property}`),
    description: fields.get('project/description'),
  };
}

function readMsBuild(text: string): Manifest {
  const fields = xmlFields(text);
  // A value with "$(...)" is only known to the build.
  const property = (name: string): Field | undefined => {
    const field = fields.get(`Project/PropertyGroup/${name}`);
    return field?.value.includes('$(') ? undefined : field;
  };
  const [prefix, suffix] = [property('VersionPrefix'), property('VersionSuffix')];
  const joined =
    prefix && suffix ? { ...prefix, value: `${prefix.value}-${suffix.value}` } : prefix;
  return {
    name: property('PackageId') ?? property('Product') ?? property('AssemblyName'),
    version: property('Version') ?? joined,
    description: property('Description'),
  };
}

function readLines(text: string, name?: RegExp, version?: RegExp): Manifest {
  const find = (pattern?: RegExp): Field | undefined => {
    const match = pattern?.exec(text);
    return match ? { value: match[1] ?? '', line: lineAt(text, match.index) } : undefined;
  };
  return { name: find(name), version: find(version) };
}
