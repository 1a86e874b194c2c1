import { lineAt } from '../../formats/lines.js';
import { distillDocumentsOf } from '../../project/documents/recorded.js';
import type { Feature } from '../../project/features/features.js';
import { waveAt, wavesOf } from '../../project/features/waves.js';
import type { Context, Rule } from '../rule.js';
import { about, atDistill, inDistill } from './feature-finding.js';

/** The log, or the first words under its heading, say that the work is put off or has failed. */
const NOT_DONE =
  /reconciliation(?: gate| result| status)?[\s*_:—–-]{1,12}(?:(?:was|is) )?(?:todo|tbd|pending|skipped|failed|not (?:yet )?(?:done|run|started|complete))\b/gi;
const PASSED =
  /reconcil[^\n]{0,120}?(?<!not |not yet )\b(?:pass(?:ed|es)?|complete|clean|resolved)\b/i;
const RESOLVED = /(?<!not |not yet |none )\b(?:resolved|resolution)\b/i;
const COMPARED =
  /^#{1,6} [^\n]{0,60}(?:reconcil|contradiction)|\b(?:0|zero|no)\b\W{1,3}(?:[\w/-]{1,20}\s){0,2}contradictions?\b|contradictions?(?: found)?\W{1,6}(?:0|none|zero)\b/gim;

export const noReconciliation: Rule = {
  id: 'reading/no-reconciliation',
  summary: 'DISTILL did not log that it reconciled the earlier waves.',
  why: 'The line is the only trace that DISCUSS was compared with DESIGN, DEVOPS and the spike.',
  fix: 'Compare the decisions, then log "Reconciliation passed -- 0 contradictions" or how each one was resolved.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    inDistill(context)
      .filter((feature) => hasWavesToCompare(feature) && !isReconciled(context, feature))
      .map((feature) =>
        about(
          context,
          feature,
          atDistill,
          'DISTILL logged no finished reconciliation. Compare the decisions of DISCUSS with those of the later waves, then log "Reconciliation passed -- 0 contradictions".',
        ),
      ),
};

function hasWavesToCompare(feature: Feature): boolean {
  const earlier = wavesOf(feature).filter((wave) =>
    ['discuss', 'spike', 'design', 'devops'].includes(wave),
  );
  return earlier.length > 1;
}

function isReconciled({ evidence }: Context, feature: Feature): boolean {
  const described = tracesIn(evidence.description ?? '');
  if (described.passed || described.compared.length > 0) return true;
  return distillDocumentsOf(feature).some((path) => {
    const traces = feature.project.parse(path, tracesIn);
    // In a delta, the earlier waves also say that they found no contradiction.
    const isDistills = (line: number): boolean =>
      (waveAt(feature, { path, line }) ?? 'distill') === 'distill';
    return traces !== undefined && (traces.passed || traces.compared.some(isDistills));
  });
}

function tracesIn(text: string): { passed: boolean; compared: number[] } {
  // A failure that was then resolved is a reconciliation like any other.
  const done = RESOLVED.test(text)
    ? text
    : text.replace(NOT_DONE, (said) => said.replace(/./g, ' '));
  if (PASSED.test(done)) return { passed: true, compared: [] };
  return {
    passed: false,
    compared: [...done.matchAll(COMPARED)].map(({ index }) => lineAt(done, index)),
  };
}
