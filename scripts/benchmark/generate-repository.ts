import { execFileSync } from 'node:child_process';

export interface Shape {
  readonly features: number;
  /** Delivery steps in each feature; each is one commit. */
  readonly steps: number;
  /** In each of a feature's DISCUSS and DESIGN. */
  readonly decisions: number;
}

interface GeneratedCommit {
  readonly message: string;
  readonly files: Readonly<Record<string, string>>;
}

const START_SECONDS = Date.parse('2026-01-05T09:00:07Z') / 1000;
const SYLLABLES = ['ba', 'ro', 'ki', 'mun', 'tel', 'so', 'var', 'ne', 'dul', 'pi'];
const PHASES = ['PREPARE', 'RED_ACCEPTANCE', 'RED_UNIT', 'GREEN', 'COMMIT'];

/** Fills an empty folder with features that follow the method; the last commit delivers one step. */
export function generateRepository(dir: string, shape: Shape): void {
  const product = {
    message: 'docs: describe the product',
    files: { 'docs/product/architecture/brief.md': '# Architecture\n' },
  };
  const features = Array.from({ length: shape.features }, (_, index) =>
    featureCommits(`${word(index)}-feature`, shape),
  );
  const git = (args: string[], input?: string): void =>
    void execFileSync('git', args, { cwd: dir, input });
  git(['init', '-q', '-b', 'main']);
  git(['fast-import', '--quiet'], [product, ...features.flat()].map(importRecord).join(''));
  git(['reset', '-q', '--hard']);
}

function featureCommits(id: string, { steps, decisions }: Shape): GeneratedCommit[] {
  const docs = `docs/feature/${id}`;
  const stepIds = Array.from(
    { length: steps },
    (_, index) => `01-${String(index + 1).padStart(2, '0')}`,
  );
  const codeOf = (step: string): string => `src/${id}/step_${step.slice(3)}.py`;
  const scenarios = stepIds.map(
    (step, index) =>
      `  @US-01 @driving_port ${index === 0 ? '@walking_skeleton' : '@error'}\n  Scenario: Case ${step}\n    Given an order\n    When it is placed\n    Then it is refused\n`,
  );
  const planning = {
    [`${docs}/discuss/user-stories.md`]: `# Stories of ${id}\n\n## US-01: Place an order\n`,
    [`${docs}/discuss/wave-decisions.md`]: decisionList(
      id,
      decisions,
      (topic) => `A ${topic} is kept for 7 days, and is shown to its owner.`,
    ),
    [`${docs}/design/wave-decisions.md`]: decisionList(
      id,
      decisions,
      (topic) => `A nightly job deletes each ${topic} after 7 days.`,
    ),
    [`${docs}/deliver/roadmap.json`]: JSON.stringify(
      { steps: stepIds.map((step) => ({ id: step, files_to_modify: [codeOf(step)] })) },
      null,
      2,
    ),
    [`tests/acceptance/${id}/acceptance/walking-skeleton.feature`]: `Feature: ${id}\n${scenarios.join('\n')}`,
  };
  const time = new Date(START_SECONDS * 1000).toISOString();
  const events = stepIds.flatMap((sid) =>
    PHASES.map((p) => ({ sid, p, s: 'EXECUTED', d: 'PASS', t: time })),
  );
  const log = {
    [`${docs}/deliver/execution-log.json`]: JSON.stringify({ feature_id: id, events }, null, 2),
  };
  return [
    { message: `docs(${id}): plan`, files: planning },
    ...stepIds.map((step, index) => ({
      message: `feat(${id}): deliver ${step}\n\nStep-ID: ${step}\n`,
      files: { [codeOf(step)]: `VALUE = "${id} ${step}"\n`, ...(index === steps - 1 ? log : {}) },
    })),
  ];
}

function decisionList(id: string, amount: number, sentence: (topic: string) => string): string {
  const items = Array.from(
    { length: amount },
    (_, index) => `- [D${index + 1}] ${sentence(`${word(index)} record`)}`,
  );
  return `# Decisions of ${id}\n\n## Key Decisions\n\n${items.join('\n')}\n`;
}

/** A pronounceable word of its own for each number. */
function word(index: number): string {
  return String(index + 100).replace(/\d/g, (digit) => SYLLABLES[Number(digit)] ?? '');
}

function importRecord({ message, files }: GeneratedCommit, index: number): string {
  const data = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const edits = Object.entries(files).map(
    ([path, text]) => `M 100644 inline ${path}\n${data(text)}`,
  );
  const committer = `committer Benchmark <benchmark@example.com> ${START_SECONDS + index * 61} +0000`;
  return `commit refs/heads/main\n${committer}\n${data(message)}${edits.join('')}`;
}
