import { posix } from 'node:path';
import { isRecord } from '../formats/data/data.js';
import { isOldPhase } from '../formats/delivery/cycles.js';
import { LOG_NAME } from '../formats/delivery/delivery-files.js';
import { shellQuoted } from '../formats/shell-word.js';
import type { StepBrief } from '../project/delivery/step-brief.js';
import { excerpt } from '../wording.js';
import { terminalText } from './escape.js';

const TURN_BUDGET = 30;
const MOST_DEPTH = 4;
const PLAIN_WORD = /^[\w./@+-]+$/;

// The method's stop hook asks for COMMIT under any rigor.
const COMMIT_ANYWAY = 'Once the step is committed, record COMMIT in the same way.';

const PHASE_WORK: Readonly<Record<string, string>> = {
  PREPARE: 'Read the tests and the code that the step touches, and see that the suite runs.',
  RED: "Take the skip marker off the step's scenario, add the unit tests that it needs, and see them fail on an assertion.",
  RED_ACCEPTANCE:
    "Take the skip marker (@skip, @ignore, @pending, xit, .skip, [Ignore]) off the step's scenario, and off no other. See it fail on an assertion.",
  RED_UNIT: 'Write unit tests that enter through the driving port, and see them fail.',
  GREEN:
    'Write the least code that passes the tests. Delete the marker of each scaffold that you finish.',
  REVIEW: 'Read your change against the criteria and the decisions.',
  REFACTOR_CONTINUOUS: 'Tidy the code while the tests stay green.',
  COMMIT: 'Commit the step as QUALITY_GATES says.',
};

/** The brief as a prompt, with the markers and sections that the method's hooks look for. */
export function briefText(brief: StepBrief): string {
  const sections: Record<string, readonly string[]> = {
    DES_METADATA: [
      `Feature: ${brief.feature}`,
      `Step: ${brief.step}`,
      `Roadmap: ${brief.roadmap}`,
      `Model: ${brief.model ?? 'none is set, so the agent keeps its own'}`,
      `Progress: ${progressOf(brief)}`,
    ],
    AGENT_IDENTITY: [`You are ${brief.agent}. You deliver this one step, test first.`],
    SKILL_LOADING: [
      'Before you begin, load the skills that your agent definition names for test-driven work. Load any other when a phase calls for it.',
    ],
    TASK_CONTEXT: outline(brief.fields, 0),
    DESIGN_CONTEXT: designContext(brief),
    TDD_PHASES: phases(brief),
    QUALITY_GATES: qualityGates(brief),
    OUTCOME_RECORDING: [
      'As each phase ends, record it from the top of the repository:',
      `    ${logCommand(brief)} --phase PHASE --status EXECUTED --data PASS`,
      ...(brief.phases.includes('COMMIT') ? [] : [COMMIT_ANYWAY]),
      'Give --data as PASS or FAIL, with no other words. For a phase that you skip, give --status SKIPPED and the reason as --data.',
    ],
    RECORDING_INTEGRITY: [
      '- Record only what you did, and only with that command. Never edit the log or write a time yourself.',
      '- To correct an entry, append another: the last entry of a phase counts.',
      "- A skip's reason starts with NOT_APPLICABLE:, BLOCKED_BY_DEPENDENCY:, APPROVED_SKIP: or CHECKPOINT_PENDING:.",
    ],
    BOUNDARY_RULES: [
      brief.files.length > 0
        ? `- Change only these files, and the unit tests for them: ${brief.files.join(', ')}.`
        : '- The step lists no files. Change only what its criteria need.',
      '- If the step needs more than that, stop and say so.',
      '- Do not read the rest of the roadmap or begin another step.',
    ],
    TIMEOUT_INSTRUCTION: [
      `You have ${TURN_BUDGET} turns. Commit as soon as the tests are green. If the turns run out, record the phases that ended and say where you stopped.`,
    ],
  };
  const markers = [
    'DES-VALIDATION : required',
    `DES-PROJECT-ID : ${inert(brief.feature)}`,
    `DES-STEP-ID : ${inert(brief.step)}`,
  ].map((marker) => `<!-- ${marker} -->`);
  const body = Object.entries(sections).map(([name, lines]) =>
    [`# ${name}`, ...lines.map(inert)].join('\n'),
  );
  return `${[markers.join('\n'), ...body].join('\n\n')}\n`;
}

/** Text from the repository can start neither a section nor a marker of its own. */
function inert(line: string): string {
  return terminalText(line).replaceAll('<!--', '<! --');
}

function progressOf({ advice, nextPhase }: StepBrief): string {
  const phase = nextPhase ?? 'its end';
  return {
    start: 'not begun.',
    restart: `begun, but stopped before any code was written. Restart from ${phase}.`,
    resume: `begun, with work worth keeping. Resume at ${phase}.`,
    done: 'the log has this step as done. Run it again only if you were asked to.',
  }[advice];
}

function outline(value: unknown, depth: number): string[] {
  const indent = '  '.repeat(depth);
  const entries = Array.isArray(value)
    ? value.map((item: unknown) => ['', item] as const)
    : Object.entries(isRecord(value) ? value : {}).map(
        ([key, item]) => [`${key}: `, item] as const,
      );
  return entries.flatMap(([label, item]) => {
    if (typeof item === 'string' || typeof item === 'number' || typeof item === 'boolean')
      return item === '' ? [] : [`${indent}- ${label}${String(item)}`];
    const inner = depth < MOST_DEPTH ? outline(item, depth + 1) : [];
    return inner.length > 0 ? [`${indent}- ${label}`.trimEnd(), ...inner] : [];
  });
}

function designContext({ decisions }: StepBrief): string[] {
  if (decisions.length === 0) return ['No design decisions were found for this feature.'];
  return [
    'These decisions bear on the step. If one cannot be kept, stop and say so.',
    ...decisions.map(({ text, path, line }) => `- ${excerpt(text, 400)} (${path}:${line})`),
  ];
}

function phases({ phases: cycle, refactorPass }: StepBrief): string[] {
  const work = (phase: string): string => PHASE_WORK[phase] ?? 'As your project defines it.';
  return [
    // The method's validator takes this wording in place of the standard names.
    `Run all ${cycle.length} phases listed, in this order.`,
    ...cycle.map((phase, index) => `${index + 1}. ${phase}: ${work(phase)}`),
    refactorPass
      ? 'Once the tests pass, refactor what you wrote and keep them green.'
      : "This project's rigor leaves out the refactoring pass.",
  ];
}

function qualityGates({ feature, step, phases: cycle }: StepBrief): string[] {
  return [
    "- The step's scenario runs and passes, with no assertion weakened.",
    '- All tests pass before you commit, and coverage does not fall.',
    '- New code is reached from the driving port, not from tests alone.',
    '- The step ends in one conventional commit, whose message has this form. Spell the trailers exactly so:',
    `    feat(${feature}): <what it does>`,
    '',
    `    Step-Id: ${step}`,
    `    Task-Id: ${feature}`,
    // The method's verifier minds the case, and the releases that had these phases wanted another.
    ...(cycle.some(isOldPhase) ? [`    Step-ID: ${step}`] : []),
  ];
}

function logCommand({ log, step }: StepBrief): string {
  const name = posix.basename(log);
  const own = name === LOG_NAME ? [] : ['--log-file', name];
  const words = ['--project-dir', posix.dirname(log), ...own, '--step-id', step];
  return ['wavegate', 'log', ...words.map(shellWord)].join(' ');
}

function shellWord(word: string): string {
  return PLAIN_WORD.test(word) ? word : shellQuoted(word);
}
