/** What the folder of a manifest holds. */
export interface Folder {
  /** The folder's path from the top of the repository: empty, or ending in "/". */
  readonly prefix: string;
  has(name: string): boolean;
  /** Empty for a file that is not there. */
  text(name: string): string;
}

export type SetupStep =
  | { readonly uses: string; readonly with?: Readonly<Record<string, string | boolean>> }
  | { readonly run: string };

/** How a workflow installs and runs one test runner. Paths start at the manifest's folder. */
export interface Toolchain {
  readonly runner: string;
  readonly setup: readonly SetupStep[];
  readonly command: string;
  /** Absent where the gate reads the command's own output. */
  readonly report?: string;
}

type Recognizer = (folder: Folder, manifest: string) => Toolchain | undefined;

const XML = 'wavegate-tests.xml';
const JSON_FILE = 'wavegate-tests.json';
const NDJSON = 'wavegate-tests.ndjson';

// The first that package.json names is chosen.
const NODE_RUNNERS = [
  ['Vitest', '"vitest"', `vitest run --reporter=junit --outputFile=${XML}`, XML],
  ['Jest', '"jest"', `jest --json --outputFile=${JSON_FILE}`, JSON_FILE],
  ['Mocha', '"mocha"', `mocha -R json -O output=${JSON_FILE}`, JSON_FILE],
  ['cucumber-js', '"@cucumber/cucumber"', `cucumber-js -f message:${NDJSON}`, NDJSON],
  ['Playwright', '"@playwright/test"', `playwright test --reporter=json > ${JSON_FILE}`, JSON_FILE],
] as const;

const NODE = { uses: 'actions/setup-node@v7', with: { 'node-version': '24' } };
const JAVA = {
  uses: 'actions/setup-java@v5',
  with: { distribution: 'temurin', 'java-version': '21' },
};

function nodeManager(folder: Folder): { setup: SetupStep[]; exec: string } {
  if (folder.has('bun.lock') || folder.has('bun.lockb')) {
    return { setup: [{ uses: 'oven-sh/setup-bun@v2' }, { run: 'bun install' }], exec: 'bunx' };
  }
  // setup-node's cache would look for pnpm or yarn before corepack has provided it.
  const node = { ...NODE, with: { ...NODE.with, 'package-manager-cache': false } };
  const through = (tool: string): SetupStep[] => [
    node,
    { run: `corepack enable && ${tool} install` },
  ];
  if (folder.has('pnpm-lock.yaml')) return { setup: through('pnpm'), exec: 'pnpm exec' };
  if (folder.has('yarn.lock')) return { setup: through('yarn'), exec: 'yarn' };
  const install = folder.has('package-lock.json') ? 'npm ci' : 'npm install';
  return { setup: [NODE, { run: install }], exec: 'npx' };
}

const node: Recognizer = (folder, manifest) => {
  const text = folder.text(manifest);
  const { setup, exec } = nodeManager(folder);
  if (text.includes('bun test') && exec === 'bunx') {
    const command = `bun test --reporter=junit --reporter-outfile=${XML}`;
    return { runner: 'bun test', setup, command, report: XML };
  }
  const found = NODE_RUNNERS.find(([, name]) => text.includes(name));
  if (found) {
    const [runner, , command, report] = found;
    const browsers =
      runner === 'Playwright' ? [{ run: `${exec} playwright install --with-deps` }] : [];
    return { runner, setup: [...setup, ...browsers], command: `${exec} ${command}`, report };
  }
  if (!text.includes('node --test')) return undefined;
  return { runner: 'node:test', setup, command: 'node --test --test-reporter=tap' };
};

function pythonManager(folder: Folder, runner: string): { install: string; exec: string } {
  if (folder.has('uv.lock')) {
    return { install: 'pip install uv && uv sync --all-extras', exec: 'uv run' };
  }
  if (folder.has('poetry.lock')) {
    return { install: 'pip install poetry && poetry install', exec: 'poetry run' };
  }
  const lists = ['requirements.txt', 'requirements-dev.txt'].filter((name) => folder.has(name));
  const isPackage = folder.has('setup.py') || folder.text('pyproject.toml').includes('[project]');
  const wanted = [...lists.map((name) => `-r ${name}`), ...(isPackage ? ["-e '.[dev,test]'"] : [])];
  return { install: ['pip install', runner, ...wanted].join(' '), exec: 'python -m' };
}

const python: Recognizer = (folder) => {
  const declared = ['pyproject.toml', 'requirements.txt', 'requirements-dev.txt']
    .map((name) => folder.text(name))
    .join('\n');
  const runner = /\bbehave\b/.test(declared) && !declared.includes('pytest') ? 'behave' : 'pytest';
  const { install, exec } = pythonManager(folder, runner);
  const setup = [
    { uses: 'actions/setup-python@v7', with: { 'python-version': '3.x' } },
    { run: install },
  ];
  const [flags, report] =
    runner === 'behave'
      ? ['--junit --junit-directory wavegate-tests', 'wavegate-tests/*.xml']
      : [`--continue-on-collection-errors --junitxml=${XML}`, XML];
  return { runner, setup, command: `${exec} ${runner} ${flags}`, report };
};

const go: Recognizer = ({ prefix }) => ({
  runner: 'go test',
  setup: [{ uses: 'actions/setup-go@v7', with: { 'go-version-file': `${prefix}go.mod` } }],
  command: 'go test -json ./...',
});

const cargo: Recognizer = () => ({
  runner: 'cargo test',
  setup: [],
  command: 'cargo test --workspace --no-fail-fast',
});

const dotnet: Recognizer = () => ({
  runner: 'dotnet test',
  setup: [{ uses: 'actions/setup-dotnet@v6' }],
  command: 'dotnet test --logger trx --results-directory wavegate-tests',
  report: 'wavegate-tests/*.trx',
});

const maven: Recognizer = (folder) => ({
  runner: 'Maven',
  setup: [JAVA],
  command: `${folder.has('mvnw') ? './mvnw' : 'mvn'} --batch-mode verify -Dmaven.test.failure.ignore`,
  report: '**/target/{surefire,failsafe}-reports/TEST-*.xml',
});

const gradle: Recognizer = (folder) => ({
  runner: 'Gradle',
  setup: [JAVA],
  command: `${folder.has('gradlew') ? './gradlew' : 'gradle'} test --continue`,
  report: '**/build/test-results/**/TEST-*.xml',
});

const swift: Recognizer = () => ({
  runner: 'swift test',
  setup: [],
  command: `swift test --parallel --xunit-output ${XML}`,
  report: 'wavegate-tests*.xml',
});

const rspec: Recognizer = (folder, manifest) => {
  if (!folder.text(manifest).includes('rspec')) return undefined;
  const setup = [
    { uses: 'ruby/setup-ruby@v1', with: { 'ruby-version': 'ruby' } },
    { run: 'bundle install' },
  ];
  const command = `bundle exec rspec -f json -o ${JSON_FILE}`;
  return { runner: 'RSpec', setup, command, report: JSON_FILE };
};

const phpunit: Recognizer = (folder, manifest) => {
  if (!folder.text(manifest).includes('phpunit')) return undefined;
  const command = `vendor/bin/phpunit --log-junit ${XML}`;
  return { runner: 'PHPUnit', setup: [{ run: 'composer install' }], command, report: XML };
};

/** By a manifest's file name. package.json is last, as other projects keep one for their tools. */
export const RECOGNIZERS: readonly (readonly [RegExp, Recognizer])[] = [
  [/^go\.mod$/, go],
  [/^Cargo\.toml$/, cargo],
  [/\.slnx?$/, dotnet],
  [/^pom\.xml$/, maven],
  [/^(?:build|settings)\.gradle(?:\.kts)?$/, gradle],
  [/^Package\.swift$/, swift],
  [/^(?:pyproject\.toml|pytest\.ini|setup\.py|requirements(?:-dev)?\.txt)$/, python],
  [/^Gemfile$/, rspec],
  [/^composer\.json$/, phpunit],
  [/^package\.json$/, node],
  [/\.[cf]sproj$/, dotnet],
];
