#!/usr/bin/env node
import { codeOf } from '../errors.js';
import { keepCompiledCode, tuneForShortRun } from './engine.js';

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

const args = process.argv.slice(2);
tuneForShortRun(args);
keepCompiledCode();
// Node's cache serves only what is loaded after it is switched on, so the rest is a file of its own.
void import('./main.js').then(async ({ main }) => (process.exitCode = await main(args)));
