// Runs the named parts, or all of them, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { givenFolder } from './schema-files.mjs';

const PARTS = {
  rows: 'Rows a second, beside the peers',
  refinements: 'The cost of a refinement that plain values fail',
  properties: 'A hundred runs of a property, beside arbitraries written by hand',
  'cold-start': 'The first fixture, a second schema and a double, beside faker by hand',
  'test-files': 'Fifty Vitest files of five fixtures each, beside fishery',
  browser: 'The size of a browser bundle of one build',
  startup: 'A new process, from import to first value',
  'first-value': 'The first value from each JSON Schema file under --schemas',
  cli: 'NDJSON through the command line',
  state: 'A write to the state file of serve',
  seeding: 'Seeding a database, beside drizzle-seed',
  uuids: 'Repeats among ten million UUIDs',
  heap: 'The heap over 100,000 throw-away schemas',
  scaling: 'Time against the size of the schema',
  limits: 'Time to the error past each limit, under a 512 MB heap',
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { schemas: { type: 'string' }, help: { type: 'boolean' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (values.help || unknown) {
  if (unknown) console.error(`There is no part called ${unknown}.`);
  console.log('Usage: npm run bench -- [PART…] [--schemas FOLDER]\n');
  for (const [name, title] of Object.entries(PARTS)) console.log(`  ${name.padEnd(12)} ${title}`);
  process.exit(unknown ? 2 : 0);
}

const folder = values.schemas === undefined ? [] : [givenFolder(values.schemas)];
console.log(`Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  console.log(`\n## ${PARTS[name]}\n`);
  const part = fileURLToPath(new URL(`parts/${name}.mjs`, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--expose-gc', part, ...folder], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
