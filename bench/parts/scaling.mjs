import { Fake } from 'fluent-fake';
import { z } from 'zod';
import { figure, median, millisecondsOf, printTable } from '../figures.mjs';

const ROUNDS = 7;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const fields = (count, prefix, make) => Object.fromEntries(times(count, (index) => [prefix + index, make(index)]));
const allRequired = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });

const wideJson = (count) =>
  allRequired(fields(count, 'field', (n) => (n % 2 ? { type: 'string' } : { type: 'integer', minimum: n })));

const wideZod = (count) => z.object(fields(count, 'field', (n) => (n % 2 ? z.string() : z.int().min(n))));

const conditionals = (count) => ({
  ...allRequired({
    ...fields(count, 'mode', () => ({ enum: ['low', 'high'] })),
    ...fields(count, 'level', () => ({ type: 'integer' })),
  }),
  allOf: times(count, (n) => ({
    if: { properties: { [`mode${n}`]: { const: 'high' } } },
    then: { properties: { [`level${n}`]: { minimum: 1000 } } },
    else: { properties: { [`level${n}`]: { maximum: -1000 } } },
  })),
});

const SERIES = [
  ['Properties, JSON Schema', wideJson, [500, 5000]],
  ['Properties, Zod', wideZod, [500, 5000]],
  ['Conditionals', conditionals, [20, 200]],
];

const firstValue = (schema, seed) => millisecondsOf(() => Fake(schema, { seed }).begin().build());

printTable(
  SERIES.map(([title, schemaOf, sizes]) => {
    const rounds = times(ROUNDS, (seed) => sizes.map((size) => firstValue(schemaOf(size), seed)));
    const [small, large] = sizes.map((_, side) => median(rounds.map((round) => round[side])));
    return {
      Schema: title,
      Sizes: sizes.map((size) => figure(size)).join(' and '),
      'Small, ms': figure(small, 1),
      'Large, ms': figure(large, 1),
      Ratio: figure(large / small, 1),
    };
  }),
);
console.log(`\nMedians of ${ROUNDS} first values, each from a new schema. Linear growth is a ratio of 10.`);
