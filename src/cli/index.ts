#!/usr/bin/env node
import { codeOf } from '../errors.js';
import { main } from './main.js';

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

process.exitCode = await main(process.argv.slice(2));
