import { inspect } from 'node:util';
import { defineModule, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { JSON_SAMPLES } from '../../cases/json-samples.js';
import { SAMPLES, ZODS } from '../../schema/zod/samples/all.js';
import { projectSchemas } from '../../schema/zod/samples/projects.js';

/** Zod's compiled parser takes over at the 40th value, and our own generated code at the 100th. */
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
  const cold = collection();
  expect(print(warm)).toBe(print([3, 2, 1, 0].flatMap((back) => cold.slice(count - back, count - back))));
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

describe('a late row of a collection is what it would be alone', () => {
  const ROWS = 130;

  /** Each row alone comes from a new schema, so it meets neither generated code nor an earlier row's objects. */
  function expectAsAlone(newSchema: () => any, options: object = {}, steps = (builder: any) => builder): any[] {
    const collection = () => steps(Fake(newSchema(), { seed: 1, ...options }).createCollection(ROWS));
    const rows = collection().build();
    for (let position = ROWS - 19; position <= ROWS; position++)
      expect(print(rows[position - 1])).toBe(print(collection().slice(position, position)[0]));
    return rows;
  }

  const newOrder = () =>
    z.object({
      email: z.email().max(28),
      firstName: z.string().min(4).max(6),
      lastName: z.string().optional(),
      updatedAt: z.date(),
      createdAt: z.date(),
      status: z.enum(['open', 'shipped', 'cancelled']),
      shippedAt: z.iso.datetime().nullable(),
      nothing: z.undefined(),
      'odd "key"\n': z.number().gt(0).lt(1),
      constructor: z.string().optional(),
      empty: z.object({}),
      lines: z.array(z.object({ sku: z.string().regex(/^[A-Z]\d{3}$/), price: z.number().min(5).multipleOf(0.25) })),
    });

  it.each([{}, { optionals: 0.5, nulls: 0.3 }, { optionals: 'typical' }, { nestedObjects: false }])(
    'with the options %j',
    (options) => expectAsAlone(newOrder, options),
  );

  it('with steps that reach some fields, and sections', () => {
    expectAsAlone(newOrder, {}, (rows) =>
      rows.assign('lines.*.price', 7).ignore('firstName').section(120, 124).assign('email', 'ada.king@example.com'),
    );
  });

  it('when each row is a build of its own', () => {
    const builder = Fake(newOrder(), { seed: 1 }).assign('status', 'open');
    const rows = Array.from({ length: ROWS }, () => builder.build());
    expect(print(rows)).toBe(print(expectAsAlone(newOrder, {}, (all) => all.assign('status', 'open'))));
  });

  it('when a callback builds the same schema in the middle of a row', () => {
    let isNested = false;
    const buildsAnother = (): boolean => {
      if (isNested) return true;
      isNested = true;
      Fake(Row).build();
      isNested = false;
      return true;
    };
    const newRow = (check: () => boolean) => z.object({ name: z.string().refine(check), email: z.email() });
    const Row: z.ZodType = newRow(buildsAnother);
    const rowsOf = (builder: any) => Array.from({ length: 5 }, () => builder.build());
    expect(rowsOf(Fake(Row, { seed: 1 }))).toEqual(
      rowsOf(
        Fake(
          newRow(() => true),
          { seed: 1 },
        ),
      ),
    );
  });

  it('where an optional field cannot be made', () => {
    const never = { type: 'string', pattern: '^a+$', not: { pattern: 'a' } };
    const newSchema = () => ({ type: 'object', properties: { sku: { ...never }, name: { type: 'string' }, x: false } });
    expect(Object.keys(expectAsAlone(newSchema).at(-1))).toEqual(['name']);
  });

  it('where some rows need a search', () => {
    const newPair = () => z.object({ low: z.int().min(0).max(99), high: z.int().min(0).max(99) });
    expectAsAlone(() => z.object({ pair: newPair().refine(({ low, high }) => low < high), city: z.string() }));
  });

  it('where fields share a page that is found once for each object', () => {
    const newPage = () => z.object({ items: z.array(z.string()), page: z.int(), pageSize: z.int(), total: z.int() });
    expect(new Set(expectAsAlone(newPage).map(({ total }) => total)).size).toBeGreaterThan(2);
  });

  it("leaves a rule's context as it was, however long the rule keeps it", () => {
    const contexts: any[] = [];
    const keeping = defineModule({
      id: 'keeping',
      configure: (rules) => rules.when({ property: 'note' }).use((context) => (contexts.push(context), 'kept')),
    });
    const Row = z.object({ id: z.uuid(), note: z.string() });
    const rows = Fake(Row, { modules: [keeping] })
      .createCollection(ROWS)
      .build();
    expect(contexts.map(({ self }) => self.id)).toEqual(rows.map(({ id }) => id));
  });

  it('reports the error of a sibling once, as the first row would', () => {
    const Row = z.object({ email: z.email(), firstName: z.string() });
    const errorAt = (failing: number) => {
      let calls = 0;
      const firstName = ({ position }: { position: number }) => {
        if (position === failing) throw new Error(`call ${++calls}`);
        return 'Ada';
      };
      const module = defineModule({
        id: 'failing',
        configure: (rules) => rules.when({ property: 'firstName' }).use(firstName),
      });
      return () =>
        Fake(Row, { seed: 1, modules: [module] })
          .createCollection(ROWS)
          .build();
    };
    for (const position of [1, ROWS]) expect(errorAt(position)).toThrow(/firstName.*threw: call 1 /);
  });
});
