import { inspect } from 'node:util';
import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { JSON_SAMPLES } from '../../cases/json-samples.js';
import { SAMPLES, ZODS } from '../../schema/zod/samples/all.js';
import { projectSchemas } from '../../schema/zod/samples/projects.js';

/** Zod's compiled parser takes over at the 40th value, and our own generated constructors at the 100th. */
const countFor = (schema: object) => ('~standard' in schema ? 44 : 104);

/** Unlike `toEqual`, this shows the order of keys, and it prints what JSON cannot. */
const print = (value: unknown) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null }).replace(
    /Symbol\((async|trigger)_\w+\)\]?: \d+/g,
    '',
  );

function reversed(value: any): unknown {
  if (Array.isArray(value)) return value.map(reversed);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, member]) => [key, reversed(member)]),
  );
}

function expectColdAsWarm(newSchema: () => any, steps = (builder: any) => builder): void {
  const count = countFor(newSchema());
  const collection = () => steps(Fake(newSchema(), { seed: 1, optionals: 0.7, recursion: 0 }).createCollection(count));
  const warm = collection().build().slice(-4);
  expect(print(warm)).toBe(print(collection().slice(count - 3, count)));
}

function expectColdAsWarmWhenAssigned(newSchema: () => any): void {
  expectColdAsWarm(newSchema);
  const input: any = Fake(newSchema(), { seed: 2 }).buildInput();
  if (input?.constructor !== Object) return;
  const given = Object.entries(input).filter(([key, value]) => /^\w+$/.test(key) && typeof value !== 'function');
  expectColdAsWarm(newSchema, (builder) =>
    given.toReversed().reduce((chain, [key, value]) => chain.assign(key, reversed(value)), builder),
  );
}

describe('a warm schema prints as a cold one does', () => {
  it.each(SAMPLES)('%s', (_name, sample) => expectColdAsWarmWhenAssigned(() => sample()[0]));

  it.each(ZODS.flatMap(([, zod]) => Object.entries(projectSchemas(zod))))('an application: %s', (_name, make) =>
    expectColdAsWarmWhenAssigned(make),
  );

  it.each(Object.entries(JSON_SAMPLES))('JSON Schema: %s', (_name, schema) =>
    expectColdAsWarmWhenAssigned(() => structuredClone(schema)),
  );

  it("with an assigned object's keys in the schema's order, from the first row to the last", () => {
    const Row = z.object({ address: z.object({ street: z.string(), city: z.string() }) });
    const rows = Fake(Row).assign('address', { city: 'a', street: 'b' }).createCollection(120).build();
    expect(new Set(rows.map((row) => JSON.stringify(row)))).toEqual(new Set(['{"address":{"street":"b","city":"a"}}']));
  });
});
