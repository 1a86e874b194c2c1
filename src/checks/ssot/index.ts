import type { Check } from '../check.js';

export const ssotCheck: Check = {
  name: 'ssot',
  purpose: 'Has no rules yet.',
  rules: [],
  skipReason: () => 'it has no rules yet',
  figure: () => '',
};
