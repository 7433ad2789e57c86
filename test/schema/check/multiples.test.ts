import fc from 'fast-check';
import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { createCompiler } from '../../../src/schema/ajv/ajv.js';
import { NO_READ_OPTIONS } from '../../../src/schema/read-options.js';
import { readSchema } from '../../../src/schema/read-schema.js';
import { fits } from '../../../src/schema/check/violation.js';

const compile = createCompiler('2020-12');
const verdictsOn = (value: number, multipleOf: number): boolean[] => [
  compile({ multipleOf })(value),
  fits(readSchema({ multipleOf }, NO_READ_OPTIONS).tree, value),
];
const steps = fc.tuple(
  fc.integer({ min: 1, max: 999 }),
  fc.oneof(fc.integer({ min: -12, max: 12 }), fc.integer({ min: -290, max: 280 })),
);

it('judges decimals as exact arithmetic does, in Ajv and in the tree', () => {
  const near = fc.tuple(
    fc.integer({ min: -1e9, max: 1e9 }),
    fc.constantFrom(0, 0, 1, -1),
    fc.integer({ min: -14, max: 14 }),
  );
  const property = fc.property(steps, near, ([units, exponent], [count, offset, shift]) => {
    const digits = BigInt(count * units + offset);
    const scale = 10n ** BigInt(Math.abs(shift));
    const expected = (shift < 0 ? digits % (BigInt(units) * scale) : (digits * scale) % BigInt(units)) === 0n;
    expect(verdictsOn(Number(`${digits}e${exponent + shift}`), Number(`${units}e${exponent}`))).toEqual([
      expected,
      expected,
    ]);
  });
  fc.assert(property, { seed: 10, numRuns: 600 });
});

it('builds a multiple of any step', () => {
  const property = fc.property(steps, ([units, exponent]) => {
    const multipleOf = Number(`${units}e${exponent}`);
    const value = Fake({ type: 'number', multipleOf, exclusiveMinimum: 0 }, { seed: 1 }).build() as number;
    expect(value / multipleOf / Math.round(value / multipleOf)).toBeCloseTo(1, 14);
  });
  fc.assert(property, { seed: 10, numRuns: 60 });
});

it.each([
  [7, 1e10, false],
  [1e10 + 1, 1e10, false],
  [5e-324, 1e10, false],
  [1e15 + 0.5, 1, false],
  [1e20, 3, false],
  [1e308, 0.123456789, false],
  [1e308, 0.5, true],
  [1e23, 1e22, true],
  [2 ** 60, 1024, true],
  [1234567890.12, 0.01, true],
  [0.1 + 0.2, 0.1, true],
  [100.1 - 100, 0.01, true],
  [1, 1 / 3, true],
])('says of %d and the step %d: %s', (value, step, expected) => {
  expect(verdictsOn(value, step)).toEqual([expected, expected]);
});
