// Measures, for each generator, the share of a folder's schemas for which every value is valid.
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { figure, printTable } from '../figures.mjs';
import { givenFolder } from '../schema-files.mjs';
import { GENERATORS } from './generators.mjs';
import { findSubjects, LANGUAGES } from './subjects.mjs';
import { TimedWorker } from './timed-worker.mjs';

const USAGE = `Usage: npm run bench:validity -- FOLDER [options]

Reads each .json file under FOLDER as a JSON Schema, and each Zod schema that a .js or .mjs file there exports.
Those modules are run, so give only a folder that you trust.

  --tool NAME     One of ${Object.keys(GENERATORS).join(', ')}; may be repeated (default: all)
  --seeds N       Values for each schema (default: 10)
  --seconds N     The time limit for each schema (default: 20)
  --list          Print each failure`;

const FAILURES = ['invalid', 'refused', 'threw', 'hung'];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tool: { type: 'string', multiple: true, default: Object.keys(GENERATORS) },
    seeds: { type: 'string', default: '10' },
    seconds: { type: 'string', default: '20' },
    list: { type: 'boolean' },
    help: { type: 'boolean' },
  },
});
const [seeds, seconds] = [Number(options.seeds), Number(options.seconds)];
const knowsTools = options.tool.every((tool) => Object.hasOwn(GENERATORS, tool));
if (options.help || positionals.length !== 1 || !knowsTools || !(Number.isInteger(seeds) && seeds > 0 && seconds > 0)) {
  console.log(USAGE);
  process.exit(options.help ? 0 : 2);
}
const folder = givenFolder(positionals[0]);

/** Runs the trials one after another, in a worker that is new for each tool. */
async function tryAll(subjects, tool) {
  const worker = new TimedWorker(new URL('trial.mjs', import.meta.url), { tool, seeds }, seconds);
  const trials = [];
  for (const subject of subjects) {
    const { outcome, detail = '' } = await worker.ask(subject);
    trials.push({ subject, outcome });
    if (!options.list || outcome === 'valid') continue;
    const name = [relative(folder, subject.file), subject.name].filter(Boolean).join('#');
    console.log([tool ?? 'referee', outcome, name, detail.replace(/\s+/g, ' ').slice(0, 160)].join('\t'));
  }
  await worker.stop();
  return (wanted) => trials.filter(({ outcome }) => outcome === wanted).map(({ subject }) => subject);
}

const found = await findSubjects(folder);
if (found.length === 0) {
  console.error(`${positionals[0]} holds no schema.`);
  process.exit(2);
}

for (const language of LANGUAGES) {
  const all = found.filter((subject) => subject.language === language);
  if (all.length === 0) continue;
  const subjects = (await tryAll(all))('valid');
  const records = [];
  for (const tool of options.tool.filter((name) => subjects.length > 0 && GENERATORS[name].reads.includes(language))) {
    const ending = await tryAll(subjects, tool);
    records.push({
      generator: tool,
      share: `${figure((100 * ending('valid').length) / subjects.length, 2)}%`,
      ...Object.fromEntries(['valid', ...FAILURES].map((outcome) => [outcome, figure(ending(outcome).length)])),
    });
  }
  const leftOut = `${figure(all.length - subjects.length)} left out that the referee cannot read`;
  console.log(`\n## ${language}: ${figure(subjects.length)} schemas, ${seeds} values each; ${leftOut}\n`);
  if (records.length > 0) printTable(records);
}
