import { deliveryFileName } from '../../formats/delivery/delivery-files.js';
import { pathsChangedBy, spanOf } from '../../project/commits/span.js';
import { logsOf } from '../../project/delivery/delivery.js';
import { factsIn, factsOf, type LogEdit, logEditsIn } from '../../project/delivery/log-history.js';
import { type Loss, lossesIn } from '../../project/delivery/log-losses.js';
import { featureById, featureIdAt } from '../../project/features/features.js';
import { evolutionRecordOf } from '../../project/features/finalized.js';
import { count, shortCommit } from '../../wording.js';
import type { Context, Observation, Rule } from '../rule.js';
import { describeEvent } from './places.js';

interface Kind extends Pick<Observation, 'atMost' | 'byDefault'> {
  readonly verb: string;
  readonly remedy: string;
}

const PUT_BACK = 'Put the events back as they were, and append new ones to correct them.';

const KINDS: Readonly<Record<Loss['kind'], Kind>> = {
  hidden: { verb: 'hides a failure: it changes or removes', remedy: PUT_BACK },
  rewritten: { verb: 'changes or removes', remedy: PUT_BACK, byDefault: 'warning' },
  relogged: { verb: 'changes the time of', remedy: PUT_BACK, byDefault: 'notice' },
  reworded: {
    verb: 'rewords',
    remedy: 'Put the text back as it was, and append an event if there is more to say.',
    byDefault: 'notice',
  },
  retimed: {
    verb: 'changes the time of',
    remedy:
      'The method\'s hook does that to a time that it doubts. Write the log with "wavegate log".',
    byDefault: 'notice',
    atMost: 'warning',
  },
  restarted: {
    verb: 'starts the log again and drops',
    remedy: 'Keep the old log, and give a new slice its own folder under deliver/.',
    byDefault: 'notice',
    atMost: 'warning',
  },
  reverted: {
    verb: 'is a revert that removes',
    remedy: 'Put the events back, and append a failed COMMIT to reopen the step.',
    byDefault: 'notice',
    atMost: 'warning',
  },
};

export const logRewritten: Rule = {
  id: 'steps/log-rewritten',
  summary: 'Events that were committed to the execution log are changed or gone.',
  why: 'The log is evidence only while it is append-only. Under `recommended`, only an edit that hides a failure blocks.',
  fix: 'Put the events back as they were, and append new ones to correct them. The last event of a phase counts.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const isStrict = context.project.config.preset === 'strict';
    for (const { feature, log, commit, kind, events } of lossesIn(context)) {
      const [first] = events;
      if (!first) continue;
      const heirs = log.events.filter(({ phase }) => phase === first.phase);
      const heir =
        heirs.find(({ time }) => time === first.time) ??
        heirs.find(({ step }) => step === first.step);
      const who = commit ? `Commit ${shortCommit(commit.id)}` : 'A merge or an uncommitted edit';
      const { verb, remedy, atMost, byDefault } = KINDS[kind];
      yield {
        subject: `${kind} ${describeEvent(first)}`,
        feature: feature.id,
        path: log.path,
        line: heir?.source.lineOf(heir.at) ?? 1,
        commit: commit?.id,
        message: `${who} ${verb} ${count(events.length, 'logged event')}, starting with ${describeEvent(first)}. ${remedy}`,
        byDefault,
        atMost: kind === 'reworded' && !isStrict ? 'warning' : atMost,
      };
    }
  },
};

export const logDeleted: Rule = {
  id: 'steps/log-deleted',
  summary: 'An execution log is deleted, though its feature is not finalized.',
  why: 'The record of how the steps were built is gone, and no evolution document takes its place.',
  fix: 'Restore the log, move it to an archive, or finalize the feature with an evolution document.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run(context) {
    const { project, change } = context;
    // An evolution document need not bear the name of the folder that it replaces.
    const addsRecord = change?.files.some(
      ({ before, after }) =>
        before === null && after?.startsWith(`${project.config.folders.evolution}/`),
    );
    for (const { featureId, path, before, commit } of deletionsIn(context)) {
      if (!before?.events.length || evolutionRecordOf(project, featureId) !== undefined) continue;
      const feature = featureById(project, featureId);
      if (!feature && addsRecord) continue;
      if (feature && [...factsIn(before).keys()].every((fact) => factsOf(feature).has(fact)))
        continue;
      yield {
        subject: '',
        feature: featureId,
        path,
        commit: commit?.id,
        message: `This log, with ${count(before.events.length, 'event')}, is deleted and ${featureId} has no evolution document. Restore the log, archive it, or finalize the feature.`,
        byDefault: before.events.some(({ outcome }) => outcome === 'failed') ? undefined : 'notice',
      };
    }
  },
};

type Deletion = Pick<LogEdit, 'featureId' | 'path' | 'before'> & Partial<Pick<LogEdit, 'commit'>>;

function deletionsIn(context: Context): Deletion[] {
  const { project, change } = context;
  const edits = logEditsIn(spanOf(context)).filter(
    ({ path, after }) => !after && !project.snapshot.has(path),
  );
  if (!change) {
    const kept = edits.filter(({ featureId }) => featureById(project, featureId));
    const pathsOf = pathsChangedBy(
      project,
      kept.map(({ commit }) => commit),
    );
    const isArchive = (path: string): boolean =>
      deliveryFileName(path)?.kind === 'log' && featureIdAt(project, path) === undefined;
    return kept.filter(
      ({ commit, featureId }) =>
        !pathsOf(commit).some((path) => isArchive(path) && path.includes(featureId)),
    );
  }
  const commits = new Map(edits.map(({ path, commit }) => [path, commit]));
  return change.files.flatMap(({ before: path, after }) => {
    if (path === null || after !== null || deliveryFileName(path)?.kind !== 'log') return [];
    const feature = featureById(change.base, featureIdAt(change.base, path) ?? '');
    const before = feature && logsOf(feature).find((log) => log.path === path);
    return before ? [{ featureId: feature.id, path, before, commit: commits.get(path) }] : [];
  });
}
