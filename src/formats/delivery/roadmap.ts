import { unique } from '../../collections.js';
import { type Data, type DataPath, isRecord } from '../data/data.js';
import { type Member, membersOf, textAt, textsAt } from '../data/loose-data.js';
import { tidyStepId } from './step-ids.js';

export interface RoadmapStep {
  readonly id: string;
  readonly name: string;
  /** The files, folders and globs that the step may change. */
  readonly files: readonly string[];
  readonly testFiles: readonly string[];
  readonly scenarioName: string | null;
  readonly dependsOn: readonly string[];
  /** The step as it was written. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** Where the step stands in the file, for `Data.lineOf`. */
  readonly at: DataPath;
}

const ID_KEYS = ['step_id', 'stepId', 'id', 'step', 'sid'];
const FILE_KEYS = [
  'files_to_modify',
  'filesToModify',
  'files',
  'production_files',
  'files_to_create',
  'files_to_delete',
];
const TEST_KEYS = ['test_file', 'testFile', 'test_files', 'feature_file', 'feature_files'];
const DEPENDENCY_KEYS = ['dependencies', 'deps', 'depends_on', 'dependsOn', 'blocked_by'];
const GROUP_KEYS = ['phases', 'slices', 'milestones', 'releases', 'stages', 'waves'];
const HEADER_KEYS = ['roadmap', 'project', 'plan'];

// A YAML alias can make a value hold itself.
const MAX_DEPTH = 12;
const NOTHING = /^(?:n\/?a|none|null|tbd|-)(?:$|\s)/i;
const REMARK = /\s(?:[(#\u2013\u2014]|--?\s|\[[A-Za-z])|::|:\d|:\s/;

/** The steps of a roadmap, at the top or in groups, in lists or in maps. A repeated id counts once. */
export function roadmapSteps(data: Data): RoadmapStep[] {
  const steps = new Map<string, RoadmapStep>();
  const visited = new Set<unknown>();
  const add = (member: Member): void => {
    const step = readStep(member);
    if (step && !steps.has(step.id)) steps.set(step.id, step);
  };
  const visit = (holder: unknown, at: DataPath): void => {
    if (at.length > MAX_DEPTH || visited.has(holder)) return;
    visited.add(holder);
    if (Array.isArray(holder)) {
      for (const member of membersOf(holder, at)) {
        if (isGroup(member.value)) visit(member.value, member.at);
        else if (isRecord(member.value)) add(member);
      }
    } else if (isRecord(holder)) {
      for (const key of GROUP_KEYS)
        for (const group of membersOf(holder[key], [...at, key])) visit(group.value, group.at);
      membersOf(holder.steps, [...at, 'steps']).forEach(add);
      for (const key of HEADER_KEYS) visit(holder[key], [...at, key]);
    }
  };
  visit(data.value, []);
  return [...steps.values()];
}

function isGroup(value: unknown): boolean {
  return isRecord(value) && ['steps', ...GROUP_KEYS].some((key) => typeof value[key] === 'object');
}

function readStep({ value, key, at }: Member): RoadmapStep | undefined {
  const fields = isRecord(value) ? value : { name: value };
  const id = textAt(fields, ID_KEYS) || key;
  if (!id) return undefined;
  const scenario = textsAt(fields, ['scenario_name', 'scenarioName', 'scenario_names']).join(' | ');
  return {
    id: tidyStepId(id),
    name: textAt(fields, ['name', 'title']),
    files: pathsAt(fields, FILE_KEYS),
    testFiles: pathsAt(fields, TEST_KEYS),
    scenarioName: scenario === '' || NOTHING.test(scenario) ? null : scenario,
    dependsOn: textsAt(fields, DEPENDENCY_KEYS, ID_KEYS)
      .flatMap((list) => list.split(','))
      .map((dependency) => tidyStepId(dependency.trim()))
      .filter((dependency) => dependency !== '' && !NOTHING.test(dependency)),
    fields,
    at,
  };
}

function pathsAt(fields: Record<string, unknown>, keys: readonly string[]): string[] {
  const entries = textsAt(fields, keys, ['path', 'file']).filter((entry) => !NOTHING.test(entry));
  return unique(entries.flatMap(pathsIn));
}

/** An entry can list several paths, and end in a remark, a line number or a test's name. */
function pathsIn(entry: string): string[] {
  const [paths = ''] = entry.split(REMARK, 1);
  return paths
    .split(/[,;] | [+|] /)
    .map((path) => path.trim().replaceAll('`', '').replaceAll('\\', '/').replace(/^\.\//, ''))
    .filter(Boolean);
}
