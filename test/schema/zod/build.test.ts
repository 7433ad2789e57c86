import {
  boolean,
  date,
  integer,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  serial,
  text,
  timestamp,
  uuid,
  varchar,
} from 'drizzle-orm/pg-core';
import { createInsertSchema, createSelectSchema, createUpdateSchema } from 'drizzle-zod';
import { describe, expect, it } from 'vitest';
import { Fake } from '../../../src/index.js';
import { SAMPLES, ZODS } from './samples/all.js';
import { projectSchemas } from './samples/projects.js';

function expectValidInputs(schema: any): void {
  for (const optionals of ['always', 'never'] as const) {
    const builder = Fake(schema, { seed: 1, optionals }).begin();
    for (let item = 0; item < 5; item++) expect(schema.safeParse(builder.buildInput()).error).toBeUndefined();
  }
}

describe('building from Zod', () => {
  it.each(SAMPLES)('%s', (_name, sample) => expectValidInputs(sample()[0]));

  describe.each(ZODS)('as applications use %s', (_name, z) => {
    it.each(Object.entries(projectSchemas(z)))('%s', (_case, make) => expectValidInputs(make()));
  });

  it.each([createSelectSchema, createInsertSchema, createUpdateSchema])('a Drizzle table, way %#', (create: any) => {
    const users = pgTable('users', {
      id: serial().primaryKey(),
      key: uuid().defaultRandom().notNull(),
      name: varchar({ length: 12 }).notNull(),
      role: pgEnum('role', ['admin', 'member'])().notNull(),
      age: integer(),
      balance: numeric({ precision: 8, scale: 2 }),
      active: boolean().default(true),
      tags: text().array(),
      settings: jsonb(),
      born: date(),
      createdAt: timestamp().notNull(),
    });
    expectValidInputs(create(users));
  });
});
