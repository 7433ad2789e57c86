import { readFileSync } from 'node:fs';
import { figure, median, printTable } from '../figures.mjs';
import { probe } from '../probe.mjs';

const ROUNDS = 15;
const TOOLS = ['fluent-fake', 'faker', 'doubles'];

const rounds = Array.from({ length: ROUNDS }, () =>
  Object.fromEntries(TOOLS.map((tool) => [tool, probe('cold-start', tool)])),
);
const timeOf = (tool, key = 'first') => median(rounds.map((round) => round[tool][key]));

printTable(
  Object.entries({
    'faker by hand, English only: import to first value': timeOf('faker'),
    'fluent-fake: import to first value': timeOf('fluent-fake'),
    'fluent-fake: a second, unseen schema': timeOf('fluent-fake', 'second'),
    'fluent-fake/doubles: import to a mock of an interface': timeOf('doubles'),
  }).map(([Work, time]) => ({ Work, ms: figure(time, 1), 'Times faker by hand': figure(time / timeOf('faker'), 2) })),
);
console.log(`\nMedians of ${ROUNDS} processes each, started in turn, with Zod already loaded.`);

/** The bundles name the source file of each part in a comment. */
function loadsEngine(url) {
  const code = readFileSync(url, 'utf8');
  const imports = [...code.matchAll(/^import .*"(\.[^"]+)";$/gm)].map(([, path]) => new URL(path, url));
  return code.includes(' src/fluent/fake.ts\n') || imports.some(loadsEngine);
}

const doubles = new URL(import.meta.resolve('fluent-fake/doubles'));
console.log(`Importing fluent-fake/doubles ${loadsEngine(doubles) ? 'loads' : 'does not load'} the engine.`);
