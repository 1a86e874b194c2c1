import { posix } from 'node:path';
import {
  type CatalogEntry,
  parseAgent,
  parseCatalog,
  type Setting,
} from '../../formats/documents/agent-catalog.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isOwnFile } from '../../project/documents/overview-files.js';
import type { Project } from '../../project/project.js';
import type { Observation, Rule } from '../rule.js';

interface Agent extends CatalogEntry {
  readonly path: string;
}

const CATALOG = /(?:^|\/)(?:(?:framework|agents?)[-_])?catalog\.(?:ya?ml|json)$/;
const INSTRUCTION =
  "The agent's frontmatter is what the tool loads, so it is the source of truth: update the catalog.";

export const agentCatalog: Rule = {
  id: 'ssot/agent-catalog',
  summary: "A catalog of agents disagrees with the agents' own frontmatter.",
  why: 'Installers and documentation read the catalog, while the tool loads the frontmatter.',
  fix: 'Give each agent one entry, with the settings that its frontmatter has.',
  levels: { recommended: 'notice', strict: 'error' },
  *run({ project }) {
    for (const path of catalogsOf(project)) {
      const agents = agentsNear(project, posix.dirname(path));
      const entries = agents.length > 0 ? (project.parse(path, parseCatalog) ?? []) : [];
      yield* disagreements(path, entries, agents);
    }
  },
};

export function catalogsOf(project: Project): string[] {
  return project.files.filter(
    (path) =>
      path.includes('catalog.') && CATALOG.test(path) && isOwnFile(path) && roleOf(path) !== 'test',
  );
}

function agentsNear(project: Project, folder: string): Agent[] {
  const homes = [
    posix.join(folder, 'agents'),
    ...(posix.basename(folder) === 'agents' ? [folder] : []),
    '.claude/agents',
    'agents',
  ];
  const paths =
    homes
      .map((home) => project.snapshot.under(home).filter((path) => path.endsWith('.md')))
      .find((found) => found.length > 0) ?? [];
  project.snapshot.preload(paths);
  return paths.flatMap((path) => {
    const agent = project.parse(path, parseAgent);
    return agent ? [{ ...agent, path }] : [];
  });
}

function* disagreements(
  path: string,
  entries: readonly CatalogEntry[],
  agents: readonly Agent[],
): Iterable<Observation> {
  // nWave's catalog leaves the prefix off its agents' names.
  const keyOf = ({ name }: CatalogEntry): string => name.replace(/^nw-/, '');
  const agentsByKey = new Map(agents.map((agent) => [keyOf(agent), agent]));
  const listed = new Set(entries.map(keyOf));
  // A catalog that shares no name with these agents is about something else.
  if (!entries.some((entry) => agentsByKey.has(keyOf(entry)))) return;
  for (const entry of entries) {
    const agent = agentsByKey.get(keyOf(entry));
    if (agent) yield* differingSettings(path, entry, agent);
    else if (entry.settings.get('public')?.value !== 'false') {
      const message = `The catalog lists the agent ${entry.name}, but no file defines it. ${INSTRUCTION}`;
      yield { subject: entry.name, path, line: entry.line, message };
    }
  }
  for (const agent of agents.filter((known) => !listed.has(keyOf(known)))) {
    yield {
      subject: agent.name,
      path,
      line: entries[0]?.line,
      related: [{ path: agent.path, line: agent.line, text: `name: ${agent.name}` }],
      message: `The catalog has no entry for the agent ${agent.name}. ${INSTRUCTION}`,
    };
  }
}

function differingSettings(path: string, entry: CatalogEntry, agent: Agent): Observation[] {
  const differs = (listed: Setting, own: Setting): boolean =>
    listed.value.toLowerCase() !== own.value.toLowerCase();
  return [...entry.settings].flatMap(([key, listed]) => {
    const own = agent.settings.get(key);
    if (!own || !differs(listed, own)) return [];
    return {
      subject: `${entry.name} ${key}`,
      path,
      line: listed.line,
      related: [{ path: agent.path, line: own.line, text: `${key}: ${own.value}` }],
      message: `The catalog gives ${entry.name} the ${key} "${listed.value}", but its frontmatter says "${own.value}". ${INSTRUCTION}`,
    };
  });
}
