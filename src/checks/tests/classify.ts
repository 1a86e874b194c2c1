import type { TestCase } from '../../formats/reports/test-case.js';
import type { Snapshot } from '../../repo/snapshot.js';
import type { ClassifiedTest, TestClass } from './evidence.js';

const CAUSES: readonly (readonly [TestClass, string, RegExp])[] = [
  ['broken', 'not-implemented', /^NotImplementedError/],
  ['red', 'scaffold', /RED scaffold/],
  ['red', 'assertion', /^(?:[\w.]*Assertion\w*|assert\b|(?:Error: )?expect\()/],
  ['broken', 'import', /^(?:ImportError|ModuleNotFoundError)|Cannot find module/],
  ['broken', 'compile', /^SyntaxError/],
];

export function classify(test: TestCase, snapshot: Snapshot): ClassifiedTest {
  const path = test.file !== null && snapshot.has(test.file) ? test.file : null;
  const place = { name: test.name, path, line: null };
  if (!test.failure)
    return { ...place, class: test.status === 'passed' ? 'green' : 'skipped', cause: null };
  const { type, message, detail } = test.failure;
  const headline = [type, (message || detail).trim().split('\n')[0]].filter(Boolean).join(': ');
  const [testClass, cause] = CAUSES.find(([, , pattern]) => pattern.test(headline)) ?? [
    'broken',
    'unknown',
  ];
  return { ...place, class: testClass, cause, headline };
}
