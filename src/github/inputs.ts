import { resolve } from 'node:path';
import { type GateOptions, oneOf, readGateOptions, wholeNumber } from '../gate/options.js';
import { type Format, FORMATS } from '../report/formats.js';
import { isNoCommit, type WorkflowEvent } from './event.js';
import * as core from '@actions/core';

const COMMENT_MODES = ['auto', 'always', 'never'] as const;
const LONGEST_KEY = 200;

export interface Inputs {
  readonly gate: GateOptions;
  readonly token: string;
  readonly comment: (typeof COMMENT_MODES)[number];
  readonly commentKey: string;
  readonly format: Format;
  readonly verbose: boolean;
  /** Absolute, as is `sarifFile`. */
  readonly output: string | null;
  readonly sarifFile: string | null;
}

export function workspaceFolder(): string {
  return resolve(process.env.GITHUB_WORKSPACE ?? '.');
}

/** The pull request to judge in place of the event, if an input names one. */
export function namedNumber(): number | null {
  return wholeNumber('pull-request', given('pull-request'), 1, 999_999_999);
}

/** An absent input, an empty one and its default in action.yml all mean the same. */
export function readInputs(event: WorkflowEvent): Inputs {
  const folder = given('working-directory') ?? '.';
  const dir = resolve(workspaceFolder(), folder);
  const file = (name: string): string | null => {
    const path = given(name);
    return path === null ? null : resolve(dir, path);
  };
  const options = readGateOptions(dir, (name) => [core.getInput(name)].filter(Boolean));
  return {
    gate: {
      ...options,
      // Workflows pass github.event.before, which is all zeros on a new branch.
      base: isNoCommit(options.base ?? '') ? null : options.base,
      // A queue builds the commits as they will land, so a squash has already happened there.
      pushed: isOn('pushed') ?? (event.kind === 'push' || event.kind === 'merge group'),
    },
    token: core.getInput('token'),
    comment: oneOf('comment value', given('comment') ?? 'auto', COMMENT_MODES),
    commentKey: (given('comment-key') ?? (dir === workspaceFolder() ? '' : folder)).slice(
      0,
      LONGEST_KEY,
    ),
    format: oneOf('format', given('format') ?? 'text', FORMATS),
    verbose: isOn('verbose') ?? false,
    output: file('output'),
    sarifFile: file('sarif-file'),
  };
}

function given(name: string): string | null {
  return core.getInput(name) || null;
}

function isOn(name: string): boolean | undefined {
  const value = given(name)?.toLowerCase();
  return value === undefined
    ? undefined
    : oneOf(`${name} value`, value, ['true', 'false']) === 'true';
}
