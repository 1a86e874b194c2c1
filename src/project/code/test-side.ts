import { baseName } from '../../formats/path-names.js';
import { roleOf } from './file-roles.js';

const MANIFEST =
  /^(?:package(?:-lock)?\.json|pnpm-(?:lock|workspace)\.yaml|yarn\.lock|bun\.lockb?|bunfig\.toml|pyproject\.toml|setup\.cfg|(?:uv|poetry|pdm)\.lock|requirements[\w.-]{0,40}\.txt|go\.(?:mod|sum)|Cargo\.(?:toml|lock)|pom\.xml|build\.gradle(?:\.kts)?|Gemfile(?:\.lock)?|composer\.(?:json|lock)|Package\.(?:swift|resolved)|Makefile|\.gitignore)$/;
const RUNNER_SETTINGS =
  /^(?:(?:jest|vitest|playwright|cypress|karma|babel)[.-]|(?:vite\.config|cucumber|tsconfig|phpunit|setupTests)\.|\.(?:mocharc|rspec|babelrc)|(?:pytest|tox|behave)\.ini$)/;
const TEST_SUPPORT =
  /(?:^|\/)(?:__snapshots__|__fixtures__|features\/(?:steps|support))\/|(?:^|\/)(?:run[_-]?tests?|test[_-]?(?:utils?|helpers?|setup|support))[./]|\.(?:snap|snapshot|ambr|golden)$/i;

/** Whether a file serves the tests: a test, its support, a runner's settings or a manifest. */
export function isTestSide(path: string): boolean {
  const name = baseName(path);
  return (
    // Its ending makes no document of a test's expected output.
    roleOf(path.replace(/\.(?:txt|md)$/, '')) === 'test' ||
    MANIFEST.test(name) ||
    RUNNER_SETTINGS.test(name) ||
    TEST_SUPPORT.test(path)
  );
}

const DEPENDENCY_LIST =
  /^(?:package-lock\.json|pnpm-lock\.yaml|bun\.lockb|.{1,40}\.lock|requirements[\w.-]{0,40}\.txt|go\.(?:mod|sum)|Cargo\.toml|pom\.xml|build\.gradle(?:\.kts)?|Gemfile|Package\.(?:swift|resolved)|\.gitignore)$/;

/** Whether a file says what the code needs to build, so that no other version of it would do. */
export function namesDependencies(path: string): boolean {
  return DEPENDENCY_LIST.test(baseName(path));
}

/** Whether a runner reads the file without any test asking for it. */
export function isLoadedByRunner(path: string): boolean {
  return RUNNER_SETTINGS.test(baseName(path)) || /(?:^|\/)(?:conftest\.py$|__mocks__\/)/.test(path);
}

const INSTALLED = /(?:^|[\\/])(?:node_modules|site-packages|\.?venv|\.tox|__pycache__)(?:$|[\\/])/;

/** Whether a relative path belongs to installed dependencies, not to the project. */
export function isInstalled(path: string): boolean {
  return INSTALLED.test(path);
}

/** The project's own code: what a proof takes back to the base. */
export function isProductionCode(path: string): boolean {
  return roleOf(path) === 'production' && !isTestSide(path) && !isInstalled(path);
}
