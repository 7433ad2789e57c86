import { figure, median, printTable } from '../figures.mjs';
import { probe } from '../probe.mjs';

const ROUNDS = 15;
const RUNS = {
  cached: () => probe('cold-start', 'fluent-fake'),
  uncached: () => probe('cold-start', 'fluent-fake', { env: { NODE_DISABLE_COMPILE_CACHE: '1' } }),
  faker: () => probe('cold-start', 'faker'),
  doubles: () => probe('cold-start', 'doubles'),
};

const rounds = Array.from({ length: ROUNDS }, () =>
  Object.fromEntries(Object.entries(RUNS).map(([name, run]) => [name, run()])),
);
const timeOf = (tool, key = 'first') => median(rounds.map((round) => round[tool][key]));

printTable(
  Object.entries({
    'faker by hand, English only: import to first value': timeOf('faker'),
    'fluent-fake: import to first value': timeOf('cached'),
    'fluent-fake: the same, with no code cache': timeOf('uncached'),
    'fluent-fake: a second, unseen schema': timeOf('cached', 'second'),
    'fluent-fake/doubles: import to a mock of an interface': timeOf('doubles'),
  }).map(([Work, time]) => ({ Work, ms: figure(time, 1), 'Times faker by hand': figure(time / timeOf('faker'), 2) })),
);
console.log(`\nMedians of ${ROUNDS} processes each, started in turn, with Zod already loaded.`);
