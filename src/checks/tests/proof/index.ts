import type { Section } from '../../check.js';
import type { Context, Rule } from '../../rule.js';

export const proofRules: readonly Rule[] = [];

export const proofSections: (context: Context) => Section[] = () => [];

/** The step table's cell for a step; undefined when no proof was asked for. */
export const proofLabel: (
  context: Context,
  feature: string,
  step: string,
) => string | undefined = () => undefined;
