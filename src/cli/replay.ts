import { oneOf, readGateOptions, wholeNumber } from '../gate/options.js';
import { replay } from '../gate/replay.js';
import { renderJson } from '../report/json.js';
import { renderReplayText } from '../report/text/replay.js';
import type { CliCommand } from './command.js';
import { cliHost } from './host.js';
import { emit } from './output.js';

const DEFAULT_COMMITS = 150;

export const replayCommand: CliCommand = {
  name: 'replay',
  summary: 'Show what the gate would have said of past commits, summed up by rule.',
  operands: ['[DIR]'],
  flags: {
    last: { value: 'N', help: `how many first-parent commits (${DEFAULT_COMMITS})` },
    head: { value: 'REF', help: 'the newest of them (HEAD)' },
    only: { value: 'CHECK,...', help: 'run these checks only' },
    preset: { value: 'NAME', help: 'recommended or strict' },
    config: { value: 'FILE', help: 'a configuration to try' },
    format: { value: 'FORMAT', help: 'text, or json with every new finding' },
    output: { value: 'FILE', help: 'write the result here instead of printing it' },
  },
  async run({ operands: [dir = '.'], all, last }) {
    const format = oneOf('format', last('format') ?? 'text', ['text', 'json']);
    const commits = wholeNumber('last', last('last') ?? null, 1) ?? DEFAULT_COMMITS;
    const result = await replay(readGateOptions(dir, all), commits, cliHost);
    emit(format === 'json' ? renderJson(result) : renderReplayText(result), last('output'));
    return result.changes.some(({ verdict }) => verdict === 'could not run') ? 2 : 0;
  },
};
