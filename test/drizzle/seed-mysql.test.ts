import { int, mysqlTable, varchar } from 'drizzle-orm/mysql-core';
import { drizzle } from 'drizzle-orm/mysql-proxy';
import { seed } from 'fluent-fake/drizzle';
import { expect, it } from 'vitest';

const authors = mysqlTable('authors', { id: int().autoincrement().primaryKey(), name: varchar({ length: 20 }) });
const books = mysqlTable('books', {
  authorId: int()
    .notNull()
    .references(() => authors.id),
});

it('writes the statements for MySQL', async () => {
  const sent: [string, unknown[]][] = [];
  const db = drizzle(async (text, params) => (sent.push([text, params]), { rows: /^select/.test(text) ? [] : [{}] }));
  // Drizzle's proxy driver has no transactions.
  db.transaction = (work) => work(db as never);
  await seed(
    db,
    { books, authors },
    { count: 2, tables: { authors: { count: 1, steps: (all) => all.assign('name', "O'Neil") } } },
  );
  expect(sent.slice(1)).toEqual([
    ['insert into `authors` (`id`, `name`) values (?,?)', [1, "O'Neil"]],
    ['insert into `books` (`authorId`) values (?),(?)', [1, 1]],
  ]);
});
