import { memoizeByValue } from '../../../collections.js';
import type { TestCase } from '../../../formats/reports/test-case.js';
import type { SourceIndex } from './source-index.js';

const FILE_NAME = /^[^›]{1,500}?\.(?:[cm]?[jt]sx?|py|rb|feature)(?= ›|$)/;
const CUCUMBER_RS_PLACE = /: (\S{1,500}\.feature)(?::\d+:\d+)?$/;
const CLASS_NAME = /^[\w.$+\\-]{1,500}$/;
const JVM_ENDINGS = ['java', 'kt', 'scala', 'groovy'];
const CLASS_FILE_ENDINGS = ['cs', 'fs', 'swift', 'php', 'kt'];

/** Works out each test's own file, from what its report says or from its suite's name. */
export function testFileFinder(index: SourceIndex): (test: TestCase) => string | undefined {
  const bySuite = memoizeByValue((suite: string) => fileOfSuite(index, suite));
  return ({ suite, title, file }) => {
    if (file !== undefined) {
      return index.find(rustModuleFile(index, file, title, suite) ?? file, suite);
    }
    // pytest names a module that does not load by its dotted path, and gives it no class.
    const name = suite === '' && CLASS_NAME.test(title) && title.includes('.') ? title : suite;
    const known = bySuite(name);
    if (known !== undefined) return known;
    if (title.includes('::')) return rustModuleFile(index, 'src/lib.rs', title, suite);
    const isGo = suite !== '' && /^(?:Test|Example|Fuzz)/.test(title);
    return isGo ? index.goTestFile(suite, title.split('/', 1)[0] ?? '') : undefined;
  };
}

function fileOfSuite(index: SourceIndex, suite: string): string | undefined {
  // Playwright puts the project before the file.
  const named = suite
    .split(' › ', 2)
    .map((part) => FILE_NAME.exec(part)?.[0])
    .find(Boolean);
  const written = named ?? CUCUMBER_RS_PLACE.exec(suite)?.[1];
  if (written !== undefined) return index.find(written);
  for (const guess of guessesFor(suite)) {
    const file = index.infer(guess, suite);
    if (file !== undefined) return file;
  }
  return undefined;
}

function guessesFor(suite: string): string[] {
  const [, binary] = suite.split('::');
  if (binary !== undefined) return [`tests/${binary}.rs`, `${binary}/main.rs`, `${binary}.rs`];
  if (!CLASS_NAME.test(suite)) return [];
  const parts = (suite.split(/[$+]/, 1)[0] ?? '').split(/[.\\]/);
  const path = parts.join('/');
  return [
    // The last parts of a Python name may be classes.
    ...[0, 1, 2].map((classes) => `${parts.slice(0, parts.length - classes).join('/')}.py`),
    ...JVM_ENDINGS.map((ending) => `${path}.${ending}`),
    ...CLASS_FILE_ENDINGS.map((ending) => `${parts.at(-1) ?? ''}.${ending}`),
  ];
}

/** A Rust unit test lives in the module that its name starts with. */
function rustModuleFile(
  index: SourceIndex,
  root: string,
  title: string,
  crate: string,
): string | undefined {
  if (!root.endsWith('.rs')) return undefined;
  const folder = root.slice(0, root.lastIndexOf('/') + 1);
  const modules = title.split('::', 20).slice(0, -1);
  for (let depth = modules.length; depth > 0; depth--) {
    const path = folder + modules.slice(0, depth).join('/');
    const file = index.infer(`${path}.rs`, crate) ?? index.infer(`${path}/mod.rs`, crate);
    if (file !== undefined) return file;
  }
  return undefined;
}
