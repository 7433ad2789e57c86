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
