import { InputError } from '../errors.js';
import { RIGOR_FILE } from '../formats/delivery/rigor.js';
import { oneOf } from '../gate/options.js';
import { Workspace } from '../gate/workspace.js';
import { briefOf } from '../project/delivery/step-brief.js';
import { featureById, featuresOf } from '../project/features/features.js';
import { Project } from '../project/project.js';
import { withIgnored } from '../repo/with-ignored.js';
import { briefText } from '../report/step-brief.js';
import { unknownName } from '../wording.js';
import type { CliCommand } from './command.js';
import { emit } from './output.js';

const FORMATS = ['text', 'json'] as const;

export const stepCommand: CliCommand = {
  name: 'step',
  summary: "Print an agent's brief for one step of a feature's roadmap.",
  operands: ['FEATURE', 'STEP'],
  flags: {
    dir: { value: 'DIR', help: 'the repository (the current folder)' },
    agent: { value: 'NAME', help: "instead of the step's own, or nw-software-crafter" },
    roadmap: { value: 'TEXT', help: "part of the roadmap's path, if several have the step" },
    format: { value: 'FORMAT', help: FORMATS.join(', ') },
  },
  run({ operands: [id = '', step = ''], last }) {
    const format = oneOf('format', last('format') ?? 'text', FORMATS);
    const dir = last('dir') ?? '.';
    const options = { dir, base: null, head: null, config: null, preset: null, features: [] };
    const workspace = new Workspace(options);
    const { snapshot, history, config } = workspace.view.project;
    const ignored = { folder: config.folders.features, files: [RIGOR_FILE] };
    const onDisk = withIgnored(workspace.root, snapshot, ignored);
    const project = new Project({ snapshot: onDisk, history }, config);
    const feature = featureById(project, id);
    if (!feature) {
      const ids = featuresOf(project).map((each) => each.id);
      throw new InputError(`${unknownName('feature', id, ids)} (under ${ignored.folder}/)`);
    }
    const committed = history && workspace.repository?.snapshotOf(history.tip);
    const edited = committed
      ? snapshot.paths.filter((path) => snapshot.idOf(path) !== committed.idOf(path))
      : [];
    const brief = briefOf(feature, {
      step,
      agent: last('agent'),
      roadmap: last('roadmap'),
      edited,
    });
    const prompt = briefText(brief);
    const json = (): string => JSON.stringify({ schemaVersion: 1, ...brief, prompt }, null, 2);
    emit(format === 'json' ? `${json()}\n` : prompt);
    return 0;
  },
};
