import { PGlite } from '@electric-sql/pglite';
import { sql } from 'drizzle-orm';
import { integer, pgSchema, serial, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { createInsertSchema } from 'drizzle-zod';
import { per } from 'fluent-fake';
import { seed } from 'fluent-fake/drizzle';
import { afterAll, beforeEach, expect, it } from 'vitest';
import * as schema from './trading-schema.js';

const client = new PGlite();
const db = drizzle(client, { casing: 'snake_case' });
const { customers, employees, offices, orders, products } = schema;

beforeEach(() => client.exec(`drop schema public cascade; create schema public; ${schema.DDL}`));
afterAll(() => client.close());

it('fills every table of a module, and gives the rows as they are stored', async () => {
  const rows = await seed(db, schema, { count: 30, seed: 1 });
  expect(Object.values(rows).map(({ length }) => length)).toEqual(Array(7).fill(30));
  expect(await db.select().from(employees).orderBy(employees.id)).toEqual(rows.employees);
  expect(await db.select().from(offices).orderBy(offices.id)).toEqual(rows.offices);
  expect(await db.select().from(orders)).toEqual(rows.orders);
  expect(await db.select().from(customers)).toEqual(rows.customers);
  expect(rows.offices.filter(({ managerId }) => managerId === null)).toEqual([]);
  expect(rows.employees[0]).toMatchObject({ id: 1000, reportsTo: null, fullName: expect.stringContaining(' ') });
});

it("moves sequences on for the application's inserts, and never back", async () => {
  await client.exec(`select setval('products_id_seq', 500)`);
  await seed(db, schema, { count: 5 });
  const employee = { firstName: 'A', lastName: 'B', officeId: 1 };
  expect(await db.insert(offices).values({ city: 'Oslo' }).returning()).toMatchObject([{ id: 6 }]);
  expect(await db.insert(employees).values(employee).returning()).toMatchObject([{ id: 1005 }]);
  expect(await db.insert(products).values({ name: 'Tea', price: '1' }).returning()).toMatchObject([{ id: 501n }]);
});

it('adds to tables that hold rows, with the same seed too', async () => {
  for (let run = 0; run < 3; run++) await seed(db, schema, { count: 40, seed: 1 });
  expect([await db.$count(customers), await db.$count(schema.returns)]).toEqual([120, 120]);
});

it('takes a count, per, steps and a schema for each table', async () => {
  const rows = await seed(db, schema, {
    count: 200,
    seed: 1,
    tables: {
      orders: 12,
      customers: { schema: createInsertSchema(customers, { email: (email) => email.endsWith('@shop.test') }) },
      lines: {
        count: per('orders', [1, 4]),
        steps: (lines) => lines.assign('price', ({ rowOf }) => rowOf('productId').price),
      },
    },
  });
  expect(new Set(rows.lines.map(({ orderId }) => orderId)).size).toBe(12);
  expect(rows.returns).toHaveLength(rows.lines.length);
  expect(rows.customers.filter(({ email }) => !email.endsWith('@shop.test'))).toEqual([]);
  for (const line of rows.lines) expect(line.price).toBe(rows.products.find(({ id }) => id === line.productId)?.price);
});

it('inserts more values than one statement can bind', async () => {
  await seed(db, { products }, { count: 22_000 });
  expect(await db.$count(products)).toBe(22_000);
});

it('leaves nothing behind when the database refuses a row, and undoes a reset', async () => {
  await seed(db, schema, { count: 3 });
  await client.exec('alter table returns add constraint closed check (false) not valid');
  await expect(seed(db, schema, { reset: true })).rejects.toThrow(/^could not insert into "returns": .*"closed"/);
  expect(await db.$count(customers)).toBe(3);
});

it('repeats itself after a reset', async () => {
  const first = await seed(db, schema, { seed: 1 });
  expect(await seed(db, schema, { seed: 1, reset: true })).toEqual(first);
  expect(await db.$count(orders)).toBe(10);
});

it('resets only the given tables', async () => {
  await seed(db, { customers, offices, employees });
  await seed(db, { customers, offices, employees }, { reset: true, count: 4 });
  await seed(db, { orders });
  await expect(seed(db, { customers }, { reset: true })).rejects.toThrow('rows that "orders" points to');
  expect([await db.$count(customers), await db.$count(orders)]).toEqual([4, 10]);
});

it("works within the caller's transaction", async () => {
  const undone = db.transaction(async (transaction) => {
    await seed(transaction, schema);
    expect(await transaction.$count(orders)).toBe(10);
    transaction.rollback();
  });
  await expect(undone).rejects.toThrow('Rollback');
  expect(await db.$count(orders)).toBe(0);
});

it('keeps odd names and values as text, and moves on a sequence that a default uses', async () => {
  await client.exec(`
    create schema "It's"; create sequence tickets;
    create table "It's"."a ""b"" $1" ("I'd" serial primary key, note text, ticket int default nextval('tickets'))`);
  const odd = pgSchema("It's").table('a "b" $1', {
    id: serial("I'd").primaryKey(),
    note: text(),
    ticket: integer().default(sql`nextval('tickets')`),
  });
  const note = `'); select "x" \\ $1 ?`;
  await seed(db, { odd }, { count: 2, reset: true, tables: { odd: (rows) => rows.assign({ note, ticket: 70 }) } });
  await db.insert(odd).values({ note });
  expect(await db.select().from(odd)).toEqual([70, 70, 71].map((ticket, at) => ({ id: at + 1, note, ticket })));
});
