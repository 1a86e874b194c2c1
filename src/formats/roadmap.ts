import { type Data, type DataPath, isRecord } from './data.js';

export interface RoadmapStep {
  readonly id: string;
  readonly name: string;
  /** The production and test files that the step may change. */
  readonly files: readonly string[];
  readonly testFiles: readonly string[];
  readonly scenarioName: string | null;
  /** Where the step stands in the file, for `Data.lineOf`. */
  readonly at: DataPath;
}

/** The steps of a roadmap, whether they stand at the top or inside phases. */
export function roadmapSteps(data: Data): RoadmapStep[] {
  const steps = new Map<string, RoadmapStep>();
  const visit = (holder: unknown, at: DataPath): void => {
    if (!isRecord(holder)) return;
    listOf(holder.steps).forEach((value, index) => {
      const step = readStep(value, [...at, 'steps', index]);
      if (step && !steps.has(step.id)) steps.set(step.id, step);
    });
    listOf(holder.phases).forEach((phase, index) => {
      visit(phase, [...at, 'phases', index]);
    });
    visit(holder.roadmap, [...at, 'roadmap']);
  };
  visit(data.value, []);
  return [...steps.values()];
}

function readStep(value: unknown, at: DataPath): RoadmapStep | undefined {
  if (!isRecord(value)) return undefined;
  const [id] = textsOf(value.id ?? value.step_id);
  if (id === undefined) return undefined;
  return {
    id,
    name: textsOf(value.name ?? value.title)[0] ?? '',
    files: textsOf(value.files_to_modify ?? value.files),
    testFiles: textsOf(value.test_file ?? value.test_files),
    scenarioName: textsOf(value.scenario_name)[0] ?? null,
    at,
  };
}

function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function textsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
