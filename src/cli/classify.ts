import { classifyReports } from '../gate/classify-reports.js';
import { oneOf } from '../gate/options.js';
import { jsonPieces } from '../report/json-pieces.js';
import { renderClassification } from '../report/text/classification.js';
import type { CliCommand } from './command.js';
import { emit, wantsColour } from './output.js';

const FORMATS = ['text', 'json'] as const;

export const classifyCommand: CliCommand = {
  name: 'classify',
  summary: 'Tell RED from BROKEN in test reports; needs no repository.',
  operands: ['FILE...'],
  flags: { format: { value: 'FORMAT', help: FORMATS.join(', ') } },
  run({ operands, last }) {
    const format = oneOf('format', last('format') ?? 'text', FORMATS);
    const report = classifyReports('.', operands);
    emit(format === 'json' ? jsonPieces(report) : renderClassification(report, wantsColour()));
    return report.verdict === 'fail' ? 1 : 0;
  },
};
