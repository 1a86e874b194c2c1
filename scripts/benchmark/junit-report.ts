import { appendFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const SUITES = 2000;
const TESTS_IN_SUITE = 100;
const FAILING_ONE_IN = 10;

const BARE_PASS = `
const { SaxesParser } = require(process.argv[1]);
const parser = new SaxesParser();
let cases = 0;
parser.on('opentag', ({ name }) => (cases += Number(name === 'testcase')));
for (const event of ['text', 'cdata', 'closetag']) parser.on(event, () => {});
require('node:fs')
  .createReadStream(process.argv[2], 'utf8')
  .on('data', (chunk) => parser.write(chunk))
  .on('end', () => console.log(parser.close() && cases));`;

/** Writes a JUnit report of 40 MB and 200,000 tests, of which one in ten fails with a stack. */
export function generateJunitReport(file: string): void {
  writeFileSync(file, '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n');
  for (let suite = 0; suite < SUITES; suite++) {
    const name = `com.example.orchard.alerts.Region${suite}Test`;
    const cases = Array.from({ length: TESTS_IN_SUITE }, (_, index) => testCase(name, index));
    appendFileSync(file, `  <testsuite name="${name}">\n${cases.join('')}  </testsuite>\n`);
  }
  appendFileSync(file, '</testsuites>\n');
}

/** Node's arguments for one pass of the XML parser over a file, which only counts its tests. */
export function bareParserArguments(file: string): string[] {
  const saxes = createRequire(import.meta.url).resolve('saxes');
  return ['--input-type=commonjs', '-e', BARE_PASS, saxes, file];
}

function testCase(suite: string, index: number): string {
  const name = `warnsTheGrowerWhenTheForecastFallsBelowZeroOn${index}`;
  const opening = `    <testcase classname="${suite}" name="${name}" time="0.012345"`;
  if (index % FAILING_ONE_IN !== 0) return `${opening}/>\n`;
  const type = 'org.opentest4j.AssertionFailedError';
  const message = `expected: &lt;${index}&gt; but was: &lt;0&gt;`;
  const stack = [
    `${type}: ${message}`,
    '\tat org.junit.jupiter.api.AssertEquals.failNotEqual(AssertEquals.java:197)',
    '\tat org.junit.jupiter.api.AssertEquals.assertEquals(AssertEquals.java:150)',
    `\tat ${suite}.${name}(${suite.split('.').at(-1) ?? ''}.java:${index + 20})`,
    '\tat java.base/java.lang.reflect.Method.invoke(Method.java:568)',
    '\tat java.base/java.util.ArrayList.forEach(ArrayList.java:1511)',
  ].join('\n');
  return `${opening}>\n      <failure type="${type}" message="${message}">${stack}</failure>\n    </testcase>\n`;
}
