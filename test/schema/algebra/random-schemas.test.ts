import fc from 'fast-check';
import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { intersect } from '../../../src/schema/algebra/intersect.js';
import { waysToBreak } from '../../../src/schema/algebra/negate.js';
import { NO_READ_OPTIONS } from '../../../src/schema/read-options.js';
import { readSchema } from '../../../src/schema/read-schema.js';
import { resolve, isEmpty } from '../../../src/schema/algebra/resolve.js';
import type { Node } from '../../../src/schema/tree/tree.js';
import { fits } from '../../../src/schema/check/violation.js';
import { referee } from '../../support/referee.js';
import { jsonValue, schemaAround, valueAndSchema } from '../../support/schemas-around.js';

const RUNS = { seed: 20, numRuns: 200 };
const inDraft = (schema: any) => ({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema });
const treeOf = (schema: object): Node => readSchema(schema, NO_READ_OPTIONS).tree;

/** Judges by the merged form alone, so that a fault in merging shows. */
function fitsResolved(node: Node, value: unknown): boolean {
  const { shape, filters, choices } = resolve(node);
  return (
    [shape, ...filters].every((part) => fits(part, value)) &&
    choices.every(({ options }) => options.some((option) => fits(option, value)))
  );
}

it('builds a valid value for any schema that has one', () => {
  const property = fc.property(valueAndSchema, fc.constantFrom(0, 0.5, 1), ([known, keywords], optionals) => {
    const schema = inDraft(keywords);
    const isValid = referee(schema);
    fc.pre(isValid(known));
    expect(isValid(Fake(schema, { seed: 1, optionals }).build())).toBe(true);
  });
  fc.assert(property, RUNS);
});

it('keeps the meaning of two schemas in their intersection', () => {
  const cases = jsonValue.chain((value) =>
    fc.tuple(schemaAround(value), schemaAround(value), fc.constant(value), jsonValue),
  );
  const property = fc.property(cases, ([left, right, ...values]) => {
    fc.pre(!JSON.stringify([left, right]).includes('unevaluated'));
    const both = intersect(treeOf(inDraft(left)), treeOf(inDraft(right)));
    const isValid = referee(inDraft({ allOf: [left, right] }));
    for (const value of values) {
      expect(fitsResolved(both, value)).toBe(isValid(value));
      if (isValid(value)) expect(isEmpty(both)).toBe(false);
    }
  });
  fc.assert(property, RUNS);
});

it('negates a schema into options that no valid value fits', () => {
  let options = 0;
  const property = fc.property(valueAndSchema, ([value, keywords]) => {
    const schema = inDraft(keywords);
    fc.pre(referee(schema)(value));
    const ways = waysToBreak(treeOf(schema));
    options += ways.length;
    expect(ways.filter((way) => fits(way, value))).toEqual([]);
  });
  fc.assert(property, RUNS);
  expect(options).toBeGreaterThan(RUNS.numRuns);
});

it('gives one verdict in Ajv and in the tree', () => {
  const property = fc.property(valueAndSchema, jsonValue, ([known, keywords], other) => {
    const { tree, validator } = readSchema(inDraft(keywords), NO_READ_OPTIONS);
    for (const value of [known, other]) expect(validator.validate(value, []).kind === 'valid').toBe(fits(tree, value));
  });
  fc.assert(property, RUNS);
});
