/** One way to run a project's tests. */
export interface Invocation {
  readonly command: string;
  /** The report that the command writes; without one, its output is read. */
  readonly report?: string;
  /** Its name in fixtures/reports. */
  readonly fixture?: string;
}

export interface LiveRunner {
  /** Its project in fixtures/runners. */
  readonly name: string;
  readonly install?: string;
  readonly version: string;
  /** What its users type, with no reporter flag. */
  readonly usual: string;
  /** The first goes through every stage; all of them run the faults. */
  readonly invocations: readonly [Invocation, ...Invocation[]];
}

const PYTEST = '.venv/bin/pytest --continue-on-collection-errors';

export const LIVE_RUNNERS: readonly LiveRunner[] = [
  {
    name: 'pytest',
    usual: '.venv/bin/pytest',
    install: 'python3 -m venv .venv && .venv/bin/pip install --quiet pytest pytest-bdd',
    version: ".venv/bin/pip freeze | grep '^pytest'",
    invocations: [
      { command: `${PYTEST} --junitxml=report.xml`, report: 'report.xml', fixture: 'pytest.xml' },
      { command: `${PYTEST} -v`, fixture: 'pytest.txt' },
    ],
  },
  {
    name: 'vitest',
    usual: 'npm test',
    install: 'npm install --silent vitest',
    version: 'npx vitest --version',
    invocations: [
      {
        command: 'npx vitest run --reporter=junit --outputFile=report.xml',
        report: 'report.xml',
        fixture: 'vitest.xml',
      },
      { command: 'npm test', fixture: 'vitest.txt' },
    ],
  },
  {
    name: 'jest',
    usual: 'npm test',
    install: 'npm install --silent jest',
    version: 'npx jest --version',
    invocations: [
      {
        command: 'npx jest --json --outputFile=report.json',
        report: 'report.json',
        fixture: 'jest.json',
      },
      { command: 'npm test', fixture: 'jest.txt' },
    ],
  },
  {
    name: 'mocha',
    usual: 'npm test',
    install: 'npm install --silent mocha',
    version: 'npx mocha --version',
    invocations: [{ command: 'npm test', fixture: 'mocha.txt' }],
  },
  {
    name: 'node',
    usual: 'npm test',
    version: 'node --version',
    invocations: [
      { command: 'node --test --test-reporter=spec', fixture: 'node-spec.txt' },
      { command: 'node --test --test-reporter=tap', fixture: 'node.tap' },
    ],
  },
  {
    name: 'cargo',
    usual: 'cargo test',
    version: 'cargo --version',
    invocations: [
      { command: 'RUST_BACKTRACE=0 cargo test --no-fail-fast 2>&1', fixture: 'cargo.txt' },
    ],
  },
  {
    name: 'go',
    usual: 'go test ./...',
    version: 'go version',
    invocations: [
      { command: 'go test -json ./...', fixture: 'go.jsonl' },
      { command: 'go test -v ./...', fixture: 'go.txt' },
    ],
  },
  {
    name: 'maven',
    usual: 'mvn test',
    version: 'mvn --batch-mode --version | head -n 1',
    invocations: [
      {
        command: 'mvn --batch-mode --quiet test -Dsurefire.rerunFailingTestsCount=1',
        report: 'target/surefire-reports/TEST-*.xml',
        fixture: 'surefire.xml',
      },
    ],
  },
];
