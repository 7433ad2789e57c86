// Only compiled. Each expected error shows that a type arrived, and did not fall back to `any`.
import { IsEmail } from 'class-validator';
import type { SQLJsDatabase } from 'drizzle-orm/sql-js';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { Fake, per } from 'fluent-fake';
import { fakeTable, seed, type SeedOptions } from 'fluent-fake/drizzle';

declare const db: SQLJsDatabase;
const teams = sqliteTable('teams', { id: integer().primaryKey(), name: text().notNull() });
const seats = sqliteTable('seats', { teamId: integer().references(() => teams.id) });
const tables = { teams, seats };

const options: SeedOptions<typeof tables> = {
  tables: { teams: (rows) => rows.assign('name', 'Red'), seats: per('teams', 2) },
};
export const names: Promise<string[]> = seed(db, tables, options).then((rows) => rows.teams.map(({ name }) => name));
// @ts-expect-error there is no such table
seed(db, tables, { tables: { users: 1 } });

export const name: string = fakeTable(teams).build().name;
// @ts-expect-error a name is text
fakeTable(teams).assign('name', 7);

export class Signup {
  @IsEmail() email!: string;
}
export const signup: Signup = Fake(Signup).build();
// @ts-expect-error there is no such field
Fake(Signup).assign('phone', '1');
