#!/usr/bin/env node
import { main } from './main.js';

// The exit is forced, since a user's module may have left a timer or a connection open.
process.exit(await main(process.argv.slice(2), process));
