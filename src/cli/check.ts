import { failsRun, runGate } from '../gate/gate.js';
import { oneOf, readGateOptions } from '../gate/options.js';
import { openFolder } from '../gate/workspace.js';
import { FORMATS, render } from '../report/formats.js';
import { jsonPieces } from '../report/json-pieces.js';
import type { CliCommand } from './command.js';
import { cliHost } from './host.js';
import { emit, wantsColour } from './output.js';

export const checkCommand: CliCommand = {
  name: 'check',
  summary: 'Judge a change, or audit the whole repository when no base is given.',
  operands: ['[DIR]'],
  flags: {
    base: { value: 'REF', help: 'judge what came after the merge base with REF; "auto" finds it' },
    head: { value: 'REF', help: 'read this commit instead of the work tree' },
    pushed: { help: 'the commits have already landed, as after a squash merge' },
    feature: { value: 'ID', help: 'judge this feature only; may repeat' },
    only: { value: 'CHECK,...', help: 'run these checks only' },
    preset: { value: 'NAME', help: 'recommended or strict' },
    config: { value: 'FILE', help: 'instead of .github/wavegate.yml' },
    'test-report': { value: 'GLOB', help: 'test reports to read; may repeat' },
    'test-command': { value: 'CMD', help: 'run the tests first' },
    'test-timeout': { value: 'SECONDS', help: 'limit for each test or setup command (1800)' },
    'base-report': {
      value: 'GLOB',
      help: "the base's test reports, in place of a run; may repeat",
    },
    'skip-run': {
      value: 'RUN,...',
      help: 'leave out extra runs: base, retry, old-tests, new-tests',
    },
    'no-store': { help: 'neither keep test results and answers, nor use kept ones' },
    'prove-red': { help: "also run the change's tests on the base's code" },
    'setup-command': { value: 'CMD', help: 'prepare each temporary copy that tests run in' },
    judge: {
      value: 'MODEL',
      help: 'read for contradictions with anthropic:MODEL, openai:MODEL or claude[:MODEL]',
    },
    'judge-url': { value: 'URL', help: "the judge's address, such as http://localhost:11434/v1" },
    'judge-command': { value: 'CMD', help: 'a command of your own as the judge' },
    'judge-env': { value: 'NAME,...', help: "variables for the judge's command alone" },
    'judge-files': { value: 'DIR', help: "write the judge's questions here, and read the answers" },
    'judge-budget': { value: 'TOKENS', help: 'stop asking at this many tokens (500000)' },
    'judge-size': { value: 'CHARACTERS', help: 'most text of documents in one question (120000)' },
    'judge-timeout': { value: 'SECONDS', help: 'limit for each call of the judge (120)' },
    'max-scaffolds': { value: 'N', help: 'block when more markers than N are live' },
    'fail-on': { value: 'LEVEL', help: 'error (default), warning or never' },
    format: { value: 'FORMAT', help: FORMATS.join(', ') },
    output: { value: 'FILE', help: 'write the report here instead of printing it' },
    verbose: { help: 'list notices; in text, also old findings and tables' },
  },
  async run({ operands: [dir = '.'], all, last }) {
    const format = oneOf('format', last('format') ?? 'text', FORMATS);
    const options = readGateOptions(dir, all);
    const output = last('output');
    const folder = openFolder(dir);
    const report = await runGate(options, cliHost, folder);
    const style = {
      colour: output === undefined && wantsColour(),
      verbose: last('verbose') === 'true',
      prefix: folder.repository?.prefix,
    };
    emit(format === 'json' ? jsonPieces(report) : render(report, format, style), output);
    return failsRun(report, options) ? 1 : 0;
  },
};
