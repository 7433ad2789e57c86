#!/usr/bin/env node
import { Console } from 'node:console';
import { main } from './main.js';

// What a user's module logs must not land among the rows.
Object.assign(console, new Console(process.stderr));

process.once('beforeExit', () => {
  console.error('fluent-fake: the module awaits a promise that never settles');
  process.exitCode = 1;
});

// The exit is forced, since a user's module may have left a timer or a connection open.
process.exit(await main(process.argv.slice(2), process));
