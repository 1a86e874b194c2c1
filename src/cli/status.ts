import { oneOf, readGateOptions } from '../gate/options.js';
import { readStatus } from '../gate/status.js';
import { renderJson } from '../report/json.js';
import { renderStatusMarkdown } from '../report/status/markdown.js';
import { renderStatusText } from '../report/status/text.js';
import type { CliCommand } from './command.js';
import { emit, wantsColour } from './output.js';

const FORMATS = ['text', 'json', 'markdown'] as const;

export const statusCommand: CliCommand = {
  name: 'status',
  summary: 'Say what the project is, and what is next for each feature.',
  operands: ['[DIR]'],
  flags: {
    feature: {
      value: 'ID',
      help: 'this feature only, with its evidence and checklist; may repeat',
    },
    config: { value: 'FILE', help: 'instead of .github/wavegate.yml' },
    format: { value: 'FORMAT', help: FORMATS.join(', ') },
  },
  run({ operands: [dir = '.'], all, last }) {
    const format = oneOf('format', last('format') ?? 'text', FORMATS);
    const options = readGateOptions(dir, all);
    const status = readStatus(options);
    const detailed = options.features.length > 0;
    const renderers = {
      text: () => renderStatusText(status, wantsColour(), detailed),
      json: () => renderJson(status),
      markdown: () => renderStatusMarkdown(status, detailed),
    };
    emit(renderers[format]());
    return 0;
  },
};
