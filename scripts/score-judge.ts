import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import * as v from 'valibot';
import { parse } from 'yaml';
import type { Report } from '../src/gate/report.js';

const labelledCase = v.strictObject({
  feature: v.string(),
  // A repository, relative to the file of cases; or the feature's files, by their path in its folder.
  folder: v.optional(v.string()),
  files: v.optional(v.record(v.string(), v.string()), {}),
  // The later statement of each conflict, by its path in the feature's folder. None: a clean feature.
  conflicts: v.optional(v.array(v.strictObject({ path: v.string(), line: v.number() })), []),
});
type Case = v.InferOutput<typeof labelledCase>;

const CLI = process.env.WAVEGATE_CLI ?? 'dist/cli/index.js';
const CONFLICT = /^contradictions\/(?:judge|choice|number|polarity|name)$/;

const [file, ...flags] = process.argv.slice(2);
if (file === undefined) throw new Error('usage: score-judge CASES.yml [flags of wavegate check]');
const cases = v.parse(v.array(labelledCase), parse(readFileSync(file, 'utf8')));
const total = { conflicts: 0, found: 0, clean: 0, flagged: 0, unread: 0, calls: 0, tokens: 0 };

for (const one of cases) {
  const { findings, judge } = reportOn(one, dirname(file));
  const reported = findings.filter(({ rule }) => CONFLICT.test(rule));
  const found = one.conflicts.filter((label) =>
    reported.some(
      ({ path, line, endLine }) =>
        path?.endsWith(`/${label.path}`) === true &&
        (line ?? 0) <= label.line &&
        label.line <= (endLine ?? line ?? 0),
    ),
  );
  const isClean = one.conflicts.length === 0;
  const isUnread = judge?.featuresRead === 0;
  total.conflicts += one.conflicts.length;
  total.found += found.length;
  total.clean += Number(isClean);
  total.flagged += Number(isClean && reported.length > 0);
  total.unread += Number(isUnread);
  total.calls += judge?.calls ?? 0;
  total.tokens += (judge?.inputTokens ?? 0) + (judge?.outputTokens ?? 0);
  const score = isClean ? 'clean' : `${found.length} of ${one.conflicts.length} found`;
  console.log(`${one.feature}: ${score}, ${reported.length} reported${isUnread ? ', unread' : ''}`);
}
console.log(`
${total.found} of ${total.conflicts} conflicts reach the report
${total.flagged} of ${total.clean} clean features get a finding
${total.unread} not read to the end; ${total.calls} calls, ${total.tokens} tokens`);
// A feature that the judge did not read would pass for clean.
process.exitCode = total.unread > 0 ? 1 : 0;

function reportOn({ feature, folder, files }: Case, home: string): Report {
  const scratch = mkdtempSync(join(tmpdir(), 'wavegate-score-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      const path = join(scratch, 'docs/feature', feature, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const dir = folder === undefined ? scratch : resolve(home, folder);
    const chosen = ['--only', 'contradictions', '--feature', feature, '--format', 'json'];
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [CLI, 'check', dir, ...chosen, ...flags],
      { encoding: 'utf8', maxBuffer: 1024 ** 3 },
    );
    if (status !== 0 && status !== 1) throw new Error(`${feature}: ${stderr}`);
    return JSON.parse(stdout) as Report;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
