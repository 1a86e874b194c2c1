import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { alignColumns } from '../src/report/text/terminal.js';
import { generateRepository, type Shape } from './benchmark/generate-repository.js';
import { bareParserArguments, generateJunitReport } from './benchmark/junit-report.js';
import { type Cost, measure } from './benchmark/measure.js';

const USUAL: Shape = { features: 20, steps: 10, decisions: 30 };
const SCALINGS: Readonly<Record<string, Shape>> = {
  features: { ...USUAL, features: USUAL.features * 10 },
  commits: { ...USUAL, steps: USUAL.steps * 10 },
  decisions: { ...USUAL, decisions: USUAL.decisions * 10 },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    cli: { type: 'string', default: 'dist/cli/index.js' },
    // "name=script and arguments": another Node program to measure in the same repository.
    peer: { type: 'string', multiple: true, default: [] },
  },
});
const runs = Number(values.runs);
const check = [resolve(values.cli), 'check', '--format', 'json'];
const bareNode = measure(['-e', '0'], '.', runs * 3);
const rows = [['Work', 'CPU', 'In git', 'x node', 'Memory', 'Growth'], row('node -e 0', bareNode)];

const [repository] = positionals;
if (repository === undefined) {
  measureGenerated();
  inTemporaryFolder(measureLargeReport);
  inTemporaryFolder(measureLongChecklist);
} else measureRepository(repository);
console.log(`Node ${process.version}, median of ${runs} runs\n\n${alignColumns(rows).join('\n')}`);

function measureRepository(dir: string): void {
  rows.push(row('start-up alone', measure([resolve(values.cli), '--version'], dir, runs)));
  rows.push(
    row('a change that touches no feature', measure([...check, '--base', 'HEAD'], dir, runs)),
  );
  rows.push(row('the last 20 commits', measure([...check, '--base', 'HEAD~20'], dir, runs)));
  rows.push(row('a whole audit', measure(check, dir, runs)));
  for (const peer of values.peer) {
    const [name = '', command = ''] = peer.split(/=(.*)/s);
    rows.push(row(name, measure(command.trim().split(/\s+/), dir, runs)));
  }
}

function measureGenerated(): void {
  const usual = measureShape(USUAL);
  rows.push(row('audit', usual.audit), row('one change', usual.change));
  for (const [name, shape] of Object.entries(SCALINGS)) {
    const { audit, change } = measureShape(shape);
    rows.push(
      row(`audit, 10x ${name}`, audit, usual.audit),
      row(`one change, 10x ${name}`, change, usual.change),
    );
  }
}

function measureLargeReport(dir: string): void {
  const [file, project] = [join(dir, 'report.xml'), join(dir, 'project')];
  generateJunitReport(file);
  // Its one feature is delivered, so each failure is weighed and found to be a regression.
  mkdirSync(project);
  generateRepository(project, { ...USUAL, features: 1 });
  const classify = [resolve(values.cli), 'classify', file];
  const bare = measure(bareParserArguments(file), dir, runs);
  const rowOf = (name: string, args: readonly string[], cwd: string): string[] =>
    row(`40 MB of XML, ${name}`, measure(args, cwd, runs), bare);
  rows.push(
    row('40 MB of XML, parser alone', bare),
    rowOf('classify', classify, dir),
    rowOf('classify as JSON', [...classify, '--format', 'json'], dir),
    rowOf('check as JSON', [...check, '--test-report', file], project),
  );
}

function measureLongChecklist(dir: string): void {
  const folder = join(dir, 'docs/feature/long/distill');
  mkdirSync(folder, { recursive: true });
  const lines = Array.from({ length: 150_000 }, (_, index) => `✓ discuss/note-${index}.md`);
  writeFileSync(join(folder, 'wave-decisions.md'), `## Reading checklist\n${lines.join('\n')}\n`);
  rows.push(row('a checklist of 150,000 lines', measure(check, dir, runs)));
}

function measureShape(shape: Shape): { audit: Cost; change: Cost } {
  return inTemporaryFolder((dir) => {
    generateRepository(dir, shape);
    return {
      audit: measure(check, dir, runs),
      change: measure([...check, '--base', 'HEAD~1'], dir, runs),
    };
  });
}

function inTemporaryFolder<Result>(work: (dir: string) => Result): Result {
  const dir = mkdtempSync(join(tmpdir(), 'wavegate-benchmark-'));
  try {
    return work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

function row(name: string, cost: Cost, against?: Cost): string[] {
  const growth =
    against &&
    `${(cost.cpuSeconds / against.cpuSeconds).toFixed(1)}x CPU, ${(cost.megabytes / against.megabytes).toFixed(1)}x memory`;
  return [
    name,
    `${cost.cpuSeconds.toFixed(2)} s`,
    `${cost.childSeconds.toFixed(2)} s`,
    (cost.cpuSeconds / bareNode.cpuSeconds).toFixed(1),
    `${cost.megabytes.toFixed(0)} MB`,
    growth ?? '',
  ];
}
