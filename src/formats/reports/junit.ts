import { SaxesParser } from 'saxes';
import type { TestCase } from './test-case.js';

/** Throws on XML that is malformed or cut off. */
export function readJunit(xml: string): TestCase[] {
  const cases: TestCase[] = [];
  let current: TestCase | undefined;
  let detail: string[] | undefined;
  const parser = new SaxesParser();
  parser.on('error', (error) => {
    // Runners copy colour codes and other control characters into their reports.
    if (!/disallowed character|malformed character entity/.test(error.message)) throw error;
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'testcase') {
      const fullName = [attributes.classname, attributes.name].filter(Boolean).join(' › ');
      current = { name: fullName, file: attributes.file ?? null, status: 'passed', failure: null };
    } else if (current && name === 'skipped') current = { ...current, status: 'skipped' };
    else if (current?.status === 'passed' && (name === 'failure' || name === 'error')) {
      const failure = {
        type: attributes.type ?? '',
        message: attributes.message ?? '',
        detail: '',
      };
      current = { ...current, status: 'failed', failure };
      detail = [];
    }
  });
  const keep = (text: string): void => void detail?.push(text);
  parser.on('text', keep);
  parser.on('cdata', keep);
  parser.on('closetag', ({ name }) => {
    if (current?.failure && detail) {
      current = { ...current, failure: { ...current.failure, detail: detail.join('') } };
    }
    detail = undefined;
    if (current && name === 'testcase') cases.push(current);
  });
  parser.write(xml).close();
  return cases;
}
