import type { Rule } from '../rule.js';

export const weakenedRules: readonly Rule[] = [];
