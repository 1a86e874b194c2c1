import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../collections.js';
import { parseYaml } from '../../formats/data/data.js';
import { Change } from '../../project/change.js';
import type { SettingsEdit } from '../../project/evidence.js';
import { Project } from '../../project/project.js';
import { count, excerpt, shortList } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';
import { addedWaivers } from './waiver-edits.js';

export const loosened: Rule = {
  id: 'gate/loosened',
  summary:
    'The change adds a waiver, or edits the configuration so that an error no longer blocks.',
  why: "An agent that cannot pass a check can often switch it off. The reviewer should see that first. The base commit sets this rule's level, and the change cannot waive it.",
  fix: "Confirm that the exception is wanted. Under strict, land it in a change of its own with an administrator's override.",
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  guardsSettings: true,
  *run({ project, change, evidence: { settingsEdit } }) {
    if (change) yield* waiversInFiles(change);
    if (!settingsEdit) return;
    yield* waiversInSettings(project, settingsEdit);
    yield* silencedErrors(settingsEdit);
  },
};

function waiversInFiles(change: Change): Observation[] {
  return addedWaivers(change)
    .filter(({ reason }) => reason !== '')
    .map(({ path, line, rule, reason }) => ({
      subject: `${rule} ${reason}`,
      path,
      line,
      message: `This change adds a waiver of ${excerpt(rule, 60)}: "${excerpt(reason)}". Confirm that it is wanted.`,
    }));
}

function waiversInSettings(project: Project, { path, after }: SettingsEdit): Observation[] {
  return after.ignore.flatMap((waiver, index) => {
    if (path === null || project.config.ignore.some((known) => isDeepStrictEqual(known, waiver)))
      return [];
    const file = project.parse(path, parseYaml);
    const scope =
      [waiver.feature, waiver.path, waiver.commit].filter(Boolean).join(', ') ||
      'the whole repository';
    return {
      subject: JSON.stringify(waiver),
      path,
      line: file && 'lineOf' in file ? file.lineOf(['ignore', index]) : null,
      message: `This change adds a waiver of ${waiver.rule} for ${scope}: "${excerpt(waiver.reason)}". Confirm that it is wanted.`,
    };
  });
}

function silencedErrors({ path, silenced }: SettingsEdit): Observation[] {
  return [...groupBy(silenced, ({ rule }) => rule)].map(([rule, errors]) => {
    const places = errors.map((error) => error.path ?? error.feature ?? 'the repository');
    return {
      subject: rule,
      path,
      message: `This change's edit of the configuration silences ${count(errors.length, 'error')} of ${rule} (${shortList(places, 3)}). Confirm that it is wanted.`,
      related: errors.flatMap(({ path, line, message }) =>
        path === null ? [] : [{ path, line, text: message }],
      ),
    };
  });
}
