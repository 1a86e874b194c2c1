import type { Check } from '../check.js';
import { weakenedRules } from './weakened.js';

export const scenariosCheck: Check = {
  name: 'scenarios',
  purpose: 'Has no rules yet.',
  rules: [...weakenedRules],
  skipReason: () => 'it has no rules yet',
  figure: () => '',
};
