import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';

export const broken: Rule = {
  id: 'tests/broken',
  summary: 'A test failed before it could judge any behaviour.',
  why: 'A BROKEN test fails whatever the code does, so turning it green later proves nothing.',
  fix: 'Repair the import, syntax or fixture. Where the code does not exist yet, add a scaffold that fails with an assertion.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  run: ({ evidence }) =>
    (evidence.tests?.tests ?? [])
      .filter((test) => test.class === 'broken')
      .map(({ name, path, line, headline = '' }) => ({
        subject: name,
        path,
        line,
        message: `"${excerpt(name)}" is BROKEN, not RED: ${excerpt(headline)}. Make it fail on an assertion or a scaffold.`,
      })),
};
