import { type DataFile, deliveryFileName } from '../../formats/delivery/delivery-files.js';
import { logsOf, roadmapsOf } from '../../project/delivery/delivery.js';
import type { Feature } from '../../project/features/features.js';
import { handoffOf, runsOf } from '../../project/handoff/handoffs.js';
import { BINARY } from '../../repo/content.js';
import type { Rule } from '../rule.js';

// The method's own tools read such YAML, and keep the last value.
const REPEATED_KEY = /keys must be unique/;

function filesOf(feature: Feature): (DataFile & { kind: string; holds: string })[] {
  return [
    ...roadmapsOf(feature).map((file) => ({ ...file, kind: 'roadmap', holds: 'steps' })),
    ...logsOf(feature).map((file) => ({ ...file, kind: 'execution log', holds: 'events' })),
  ];
}

/** A file that is only too large is no defect. */
function binaryFilesOf({
  project,
  files,
}: Feature): (Omit<DataFile, 'isKnownShape'> & { kind: string })[] {
  return files.flatMap((path) => {
    const kind = deliveryFileName(path)?.kind;
    if (!kind || project.snapshot.problemOf(path) !== BINARY) return [];
    return {
      path,
      data: { problem: BINARY, line: 1 },
      kind: kind === 'log' ? 'execution log' : kind,
    };
  });
}

function handoffFilesOf(feature: Feature): (Omit<DataFile, 'isKnownShape'> & { kind: string })[] {
  const handoff = handoffOf(feature);
  return [
    ...(handoff ? [{ ...handoff, kind: 'handoff' }] : []),
    ...runsOf(feature).map((record) => ({ ...record, kind: 'run record' })),
  ];
}

export const invalidFile: Rule = {
  id: 'steps/invalid-file',
  summary: 'A roadmap, an execution log, a handoff or a run record does not parse.',
  why: 'Neither the method nor the gate can tell which steps are planned or done.',
  fix: 'Repair the syntax. Keep every event that the log held.',
  levels: { recommended: 'error', strict: 'error' },
  *run({ features }) {
    for (const feature of features) {
      for (const { path, data, kind } of [
        ...filesOf(feature),
        ...binaryFilesOf(feature),
        ...handoffFilesOf(feature),
      ]) {
        if ('value' in data) continue;
        yield {
          subject: '',
          feature: feature.id,
          path,
          line: data.line,
          message: `This ${kind} cannot be read (${data.problem}). Repair the syntax, and keep all that the file held.`,
          atMost: REPEATED_KEY.test(data.problem) ? 'warning' : undefined,
        };
      }
    }
  },
};

export const unknownShape: Rule = {
  id: 'steps/unknown-shape',
  summary: 'A roadmap or an execution log parses, but no steps or events can be found in it.',
  why: 'Its steps are neither counted nor checked, which must not pass for a clean result.',
  fix: 'List a roadmap\'s steps under "steps", each with an "id". Write the log with "wavegate log".',
  levels: { recommended: 'notice', strict: 'notice' },
  *run({ features }) {
    for (const feature of features) {
      for (const { path, data, isKnownShape, kind, holds } of filesOf(feature)) {
        if (isKnownShape || !('value' in data)) continue;
        const message = `No ${holds} were found in this ${kind}, so it was not checked. List them under "${holds}", each with its step's id.`;
        yield { subject: '', feature: feature.id, path, line: 1, message };
      }
    }
  },
};
