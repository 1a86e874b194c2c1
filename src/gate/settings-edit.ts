import type { Finding, Rule } from '../checks/rule.js';
import type { Context } from '../project/view.js';
import { findingsOf } from './findings.js';
import { Workspace } from './workspace.js';

/** The change as the base's settings see it, with what its edit of them lets through. */
export function underBaseSettings(
  workspace: Workspace,
  context: Context,
  rules: readonly Rule[],
  underHead: readonly Finding[],
): Context {
  const { base, head, path } = workspace.configs;
  if (base === head) return context;
  const before = { ...workspace.viewUnder(base), evidence: context.evidence };
  // An error that a new waiver covers is already shown as that waiver.
  const shown = new Set(
    underHead
      .filter(({ blocking, waived }) => blocking || waived !== undefined)
      .map(({ fingerprint }) => fingerprint),
  );
  const silenced = rules
    .flatMap((rule) => findingsOf(rule, before, 'error'))
    .filter(({ blocking, fingerprint }) => blocking && !shown.has(fingerprint));
  const settingsEdit = { path, after: head, silenced };
  return { ...before, evidence: { ...context.evidence, settingsEdit } };
}
