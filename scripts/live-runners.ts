import { parseArgs } from 'node:util';
import { proveLive } from './live/proof.js';
import { LIVE_RUNNERS } from './live/runners.js';
import { runStages } from './live/stages.js';

// Installs and runs current test runners, so it needs their toolchains and the network.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { save: { type: 'boolean', default: false } },
});
const names = [...LIVE_RUNNERS.map(({ name }) => name), 'proof'];
const unknown = positionals.find((name) => !names.includes(name));
if (unknown !== undefined) throw new Error(`no runner "${unknown}"; there are ${names.join(', ')}`);
const chosen = positionals.length > 0 ? positionals : names;

for (const runner of LIVE_RUNNERS.filter(({ name }) => chosen.includes(name))) {
  if (!(await runStages(runner, values.save))) process.exitCode = 1;
}
if (chosen.includes('proof')) await proveLive();
