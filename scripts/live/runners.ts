/** One way to run a project's tests. */
export interface Invocation {
  readonly command: string;
  /** The report that the command writes; without one, its output is read. */
  readonly report?: string;
  /** Its name in fixtures/reports. */
  readonly fixture: string;
}

export interface LiveRunner {
  /** Its project in fixtures/runners. */
  readonly name: string;
  readonly install?: string;
  readonly version: string;
  /** The first goes through every stage; all of them run the faults. */
  readonly invocations: readonly [Invocation, ...Invocation[]];
}

const PYTEST = '.venv/bin/pytest --continue-on-collection-errors';

export const LIVE_RUNNERS: readonly LiveRunner[] = [
  {
    name: 'pytest',
    install: 'python3 -m venv .venv && .venv/bin/pip install --quiet pytest pytest-bdd',
    version: ".venv/bin/pip freeze | grep '^pytest'",
    invocations: [
      { command: `${PYTEST} --junitxml=report.xml`, report: 'report.xml', fixture: 'pytest.xml' },
      { command: `${PYTEST} -v`, fixture: 'pytest.txt' },
    ],
  },
  {
    name: 'vitest',
    install: 'npm install --silent vitest',
    version: 'npx vitest --version',
    invocations: [
      {
        command: 'npx vitest run --reporter=junit --outputFile=report.xml',
        report: 'report.xml',
        fixture: 'vitest.xml',
      },
    ],
  },
  {
    name: 'jest',
    install: 'npm install --silent jest',
    version: 'npx jest --version',
    invocations: [
      {
        command: 'npx jest --json --outputFile=report.json',
        report: 'report.json',
        fixture: 'jest.json',
      },
    ],
  },
  {
    name: 'cargo',
    version: 'cargo --version',
    invocations: [
      { command: 'RUST_BACKTRACE=0 cargo test --no-fail-fast 2>&1', fixture: 'cargo.txt' },
    ],
  },
  {
    name: 'go',
    version: 'go version',
    invocations: [
      { command: 'go test -json ./...', fixture: 'go.jsonl' },
      { command: 'go test -v ./...', fixture: 'go.txt' },
    ],
  },
  {
    name: 'maven',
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
