import { wavegate } from './cli.js';
import { tempFolder, writeFiles } from './repo.js';

const escaped = (text) => text.replace(/[&<>"\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const attributes = (values) =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(value)}"`)
    .join('');

/** A test case of JUnit XML, which fails if it has a type, a message or a body. */
export function testcase(name, { type, message, body, ...more } = {}) {
  const fails = (type ?? message ?? body) !== undefined;
  const failure = `<failure${attributes({ type, message })}>${escaped(body ?? '')}</failure>`;
  return `<testcase${attributes({ name, ...more })}>${fails ? failure : ''}</testcase>`;
}

export function junit(...cases) {
  return `<?xml version="1.0"?>\n<testsuites><testsuite>\n${cases.join('\n')}\n</testsuite></testsuites>\n`;
}

/** The JSON report of `classify` on these files, in a folder that also holds `others`. */
export function classify(files, others = {}) {
  const cwd = writeFiles(tempFolder(), { ...files, ...others });
  const args = ['classify', ...Object.keys(files), '--format', 'json'];
  const { status, stdout } = wavegate(args, { cwd });
  return { ...JSON.parse(stdout), status };
}

/** "red scaffold", or "green", by each test's name. */
export function outcomes({ tests }) {
  return Object.fromEntries(
    tests.map((test) => [test.name, `${test.class} ${test.cause ?? ''}`.trim()]),
  );
}
