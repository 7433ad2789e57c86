import { sql } from 'drizzle-orm';
import { check, integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { fakeTable } from 'fluent-fake/drizzle';
import { expect, it } from 'vitest';

it.each([
  ['amount = 1e3', { amount: 1000 }],
  ['share = -2.5e-1', { share: -0.25 }],
  ['share = 0.1', { share: 0.1 }],
  [`label = 'a . "b'`, { label: 'a . "b' }],
  [`label = any (array['a'])`, { label: 'a' }],
  ['"main"."items"."amount" = 7', { amount: 7 }],
])('meets %s with no database to ask', (rule, expected) => {
  const columns = { amount: integer().notNull(), share: real().notNull(), label: text().notNull(), array: text() };
  const items = sqliteTable('items', columns, () => [check('rule', sql.raw(rule))]);
  expect(fakeTable(items).build()).toMatchObject(expected);
});
