import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure, median, millisecondsOf, printTable } from '../figures.mjs';

const FILES = 50;
const FIXTURES = 5;
const ROUNDS = 3;
const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

const SUITES = {
  'fluent-fake': {
    setupFiles: ['fluent-fake/vitest'],
    factory: `
      import { Fake } from 'fluent-fake';
      import { Booking } from '../booking.mjs';
      export const build = () => Fake(Booking).assign('state', 'held').build();`,
  },
  fishery: {
    setupFiles: [],
    factory: `
      import { faker } from '@faker-js/faker/locale/en';
      import { Factory } from 'fishery';
      import { Booking } from '../booking.mjs';
      import { bookingBy } from '../hand-written-booking.mjs';
      const bookings = Factory.define(() => bookingBy(faker));
      export const build = () => Booking.parse(bookings.build({ state: 'held' }));`,
  },
};

const TEST_FILE = `
  import { expect, it } from 'vitest';
  import { build } from './factory.mjs';
  for (let n = 0; n < ${FIXTURES}; n++) it('builds fixture ' + n, () => expect(build().state).toBe('held'));`;

/** The package is copied into node_modules, since Vitest would transform a linked one as if it were the user's code. */
function install(project) {
  const [theirs, ours] = [CHECKOUT, project].map((folder) => join(folder, 'node_modules'));
  for (const name of ['dist', 'package.json'])
    cpSync(join(CHECKOUT, name), join(ours, 'fluent-fake', name), { recursive: true });
  for (const name of readdirSync(theirs).filter((name) => !/^\.|^fluent-fake$/.test(name)))
    symlinkSync(join(theirs, name), join(ours, name), 'junction');
  for (const name of ['booking.mjs', 'hand-written-booking.mjs'])
    cpSync(join(CHECKOUT, 'bench', name), join(project, name));
}

function writeSuite(folder, { setupFiles, factory }) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify({ test: { setupFiles } })};`);
  writeFileSync(join(folder, 'factory.mjs'), factory);
  for (let file = 0; file < FILES; file++) writeFileSync(join(folder, `${file}.test.mjs`), TEST_FILE);
}

const project = mkdtempSync(join(tmpdir(), 'fluent-fake-bench-'));
try {
  install(project);
  const names = Object.keys(SUITES);
  for (const name of names) writeSuite(join(project, name), SUITES[name]);
  const vitest = join(project, 'node_modules/vitest/vitest.mjs');
  const run = (name) => execFileSync(process.execPath, [vitest, 'run'], { cwd: join(project, name), encoding: 'utf8' });
  const rounds = Array.from({ length: ROUNDS }, () => {
    // Each round starts with no code cache, as a run does after a fresh install.
    rmSync(join(project, 'node_modules/.cache'), { recursive: true, force: true });
    return names.map((name) => millisecondsOf(() => run(name)));
  });
  const [ours, theirs] = names.map((_, side) => median(rounds.map((round) => round[side])) / 1000);
  printTable([
    {
      'fluent-fake with its set-up file, s': figure(ours, 1),
      'fishery with English faker, s': figure(theirs, 1),
      Ratio: figure(ours / theirs, 2),
    },
  ]);
  console.log(`\nMedians of ${ROUNDS} runs each, in turn. Both suites check each fixture with the Zod schema.`);
} finally {
  rmSync(project, { recursive: true, force: true });
}
