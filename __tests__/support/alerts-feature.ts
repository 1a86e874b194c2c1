import { TestRepo } from './repo.js';

// An invented feature that follows the method to the letter, in the stages that it passes through.
export const DOCS = 'docs/feature/alerts';
export const TESTS = 'tests/acceptance/alerts/acceptance';
export const LOG = `${DOCS}/deliver/execution-log.json`;

export const product = {
  'README.md': '# Frost watch\n\nWarns growers of frost.\n',
  '.gitignore': 'reports/\n',
  'docs/product/journeys/alerts.yaml': 'name: alerts\nfailure_modes:\n  - unknown field\n',
  'docs/product/kpi-contracts.yaml':
    'kpis:\n  - id: KPI-1\n    feature: alerts\n    name: Alerts seen before the frost\n',
  'docs/product/architecture/brief.md':
    '# Architecture\n\n## For Acceptance Designer\n\nDriving port: `AlertService`.\n',
};

export const discuss = {
  [`${DOCS}/discuss/user-stories.md`]:
    '# Stories\n\n## US-01: Be warned of frost\n\nThrough `AlertService`, a grower sees an alert.\n\n## US-02: Dismiss an alert\n\nThrough `AlertService`, a dismissed alert is gone.\n',
  [`${DOCS}/discuss/story-map.md`]: '# Story map\n\nUS-01, then US-02.\n',
  [`${DOCS}/discuss/wave-decisions.md`]:
    '# DISCUSS\n\n## Key Decisions\n\n- [D1] The service exposes a REST API.\n- [D2] An alert is kept for 7 days.\n',
};

export const design = {
  [`${DOCS}/design/wave-decisions.md`]:
    '# DESIGN\n\n## Key Decisions\n\n- [D1] The service exposes a REST API with JSON bodies. Rejected: gRPC.\n\n## Driving Ports\n\n`AlertService`\n',
  [`${DOCS}/devops/wave-decisions.md`]:
    '# DEVOPS\n\n## Key Decisions\n\n- [D1] The service is deployed as one container.\n',
};

const scaffold = (name) =>
  `__SCAFFOLD__ = True\n\n\ndef ${name}(field):\n    raise AssertionError("Not yet implemented -- RED scaffold")\n`;

const milestone = (warnTag, dismissTag) =>
  `Feature: Frost alerts

  @driving_port @in-memory @error @US-01 ${warnTag}
  Scenario: An unknown field gets no alert
    Given frost is forecast
    When the grower asks about an unknown field
    Then the request is refused

  @driving_port @in-memory @edge @US-02 ${dismissTag}
  Scenario: A dismissed alert does not return
    Given the grower has an alert
    When the grower dismisses it
    Then no alert is shown
`.replace(/ +$/gm, '');

const read = [...Object.keys(product).slice(2), ...Object.keys(discuss), ...Object.keys(design)];

export const distill = {
  [`${DOCS}/distill/wave-decisions.md`]: `# DISTILL

## Reading checklist

${read.map((path) => `+ ${path}`).join('\n')}

Reconciliation passed -- 0 contradictions

## Key Decisions

- [DWD-01] Walking skeleton strategy: A, all in memory. The doubles cannot model a late forecast.

## Adapter coverage

| Adapter | @real-io scenario | Covered by |
| --- | --- | --- |
| none | n/a | the feature is pure domain |
`,
  [`${TESTS}/walking-skeleton.feature`]: `Feature: Frost alerts, end to end

  @walking_skeleton @driving_adapter @driving_port @in-memory @kpi @US-01
  Scenario: A grower is warned of frost
    Given frost is forecast
    When the grower asks about a field
    Then an alert is shown
`,
  [`${TESTS}/milestone-1-alerts.feature`]: milestone('@skip', '@skip'),
  'src/frost/warn.py': scaffold('warn'),
  'src/frost/dismiss.py': scaffold('dismiss'),
};

export const STEPS = [
  { id: '01-01', name: 'warn', scenario: 'An unknown field gets no alert', tags: ['', '@skip'] },
  { id: '01-02', name: 'dismiss', scenario: 'A dismissed alert does not return', tags: ['', ''] },
];

export const roadmap = {
  [`${DOCS}/deliver/roadmap.json`]: {
    roadmap: { project_id: 'alerts' },
    phases: [
      {
        id: '01',
        steps: STEPS.map(({ id, name, scenario }) => ({
          id,
          name,
          test_file: `${TESTS}/milestone-1-alerts.feature`,
          scenario_name: scenario,
          files_to_modify: [`src/frost/${name}.py`],
        })),
      },
    ],
  },
  [LOG]: logThrough(0),
};

function logThrough(steps) {
  const phases = ['PREPARE', 'RED_ACCEPTANCE', 'RED_UNIT', 'GREEN', 'COMMIT'];
  const events = STEPS.slice(0, steps).flatMap(({ id }, step) =>
    phases.map((p, phase) => ({
      sid: id,
      p,
      s: 'EXECUTED',
      d: 'PASS',
      t: `2026-03-02T11:5${step}:1${phase}Z`,
    })),
  );
  return { schema_version: '3.0', feature_id: 'alerts', events };
}

/** The files and message that deliver the step at this index. */
export function delivery(index) {
  const { id, name, tags } = STEPS[index];
  return {
    files: {
      [`src/frost/${name}.py`]: `def ${name}(field):\n    return field.${name}()\n`,
      [`${TESTS}/milestone-1-alerts.feature`]: milestone(...tags),
      [LOG]: logThrough(index + 1),
    },
    message: `feat(alerts): ${name}\n\nStep-ID: ${id}\n\nCo-Authored-By: Agent <agent@example.com>`,
  };
}

export const STAGES = [
  { name: 'product', files: product, message: 'docs: describe the product' },
  { name: 'discuss', files: discuss, message: 'docs(alerts): discuss' },
  { name: 'design', files: design, message: 'docs(alerts): design' },
  { name: 'distill', files: distill, message: 'test(alerts): distill' },
  { name: 'roadmap', files: roadmap, message: 'docs(alerts): plan the delivery' },
  ...STEPS.map(({ id }, index) => ({ name: id, ...delivery(index) })),
];

/** A repository with one commit for each stage, up to and including the named one. */
export function alertsRepo(stage) {
  const repo = new TestRepo();
  const end = STAGES.findIndex(({ name }) => name === stage) + 1;
  for (const { files, message } of STAGES.slice(0, end)) repo.commit(files, message);
  return repo;
}

export const grpcDesign = {
  [`${DOCS}/design/wave-decisions.md`]:
    '# DESIGN\n\n## Key Decisions\n\n- [D1] The service exposes a gRPC API.\n\n## Driving Ports\n\n`AlertService`\n',
};

export function junitReport(message) {
  return `<testsuite><testcase classname="tests.acceptance.alerts" name="test_warn"><failure message="${message}"/></testcase></testsuite>`;
}
