#!/usr/bin/env node
import { codeOf } from '../errors.js';
import { tuneForShortRun } from './engine.js';
import { main } from './main.js';

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

tuneForShortRun();
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
