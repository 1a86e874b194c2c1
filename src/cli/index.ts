#!/usr/bin/env node
import { codeOf } from '../errors.js';
import { tuneForShortRun } from './engine.js';
import { main } from './main.js';

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

const args = process.argv.slice(2);
tuneForShortRun(args);
void main(args).then((code) => (process.exitCode = code));
