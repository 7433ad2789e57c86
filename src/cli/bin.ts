#!/usr/bin/env node
import { main } from './main.js';
import { reserveStandardOutput } from './output/reserve-stdout.js';

const stdout = reserveStandardOutput();
const streams = {
  stdout,
  stderr: process.stderr,
  // Node opens standard input on first access, so a getter avoids that for the runs that never read it.
  get stdin() {
    return process.stdin;
  },
};

process.once('beforeExit', () => {
  console.error('fluent-fake: the module awaits a promise that never settles');
  process.exitCode = 1;
});

// The exit is forced, since a user's module may have left a timer or a connection open.
process.exit(await main(process.argv.slice(2), streams));
