import { Fake } from 'fluent-fake';
import { lifecycle, parseScenario, provider, stringifyScenario, stub } from 'fluent-fake/doubles';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { failureOf } from '../support/failure.js';

describe('functions within values', () => {
  it('reach a provider as the caller gave them', () => {
    const listener = z.function({ input: [z.string()], output: z.void() });
    const Bus = z.object({
      on: z.function({ input: [listener], output: z.void() }),
      off: z.function({ input: [listener], output: z.boolean() }),
      emit: z.function({ input: [z.string()], output: z.void() }),
    });
    const { dummy } = provider(Bus, new Set<(text: string) => void>(), (listeners) => ({
      on: (one) => void listeners.add(one),
      off: (one) => listeners.delete(one),
      emit: (text) => listeners.forEach((one) => one(text)),
    }));
    const heard: string[] = [];
    const hear = (text: string) => heard.push(text);
    dummy.on(hear);
    dummy.emit('first');
    expect(dummy.off(hear)).toBe(true);
    dummy.emit('second');
    expect(heard).toEqual(['first']);
  });

  it('report a wrong argument as a broken contract', () => {
    const Database = z.object({ count: z.function({ input: [z.string()], output: z.number() }) });
    const dummy: any = stub(z.object({ db: Database, open: z.function({ output: Database }) })).dummy;
    expect(dummy.db.count('users')).toBeTypeOf('number');
    expect(failureOf(() => dummy.db.count(1))).toMatchObject({ code: 'CONTRACT_BROKEN', path: 'db.count' });
    expect(failureOf(() => dummy.open().count(1))).toMatchObject({ code: 'CONTRACT_BROKEN', path: 'open.count' });
  });
});

describe('a scenario checked against its schema', () => {
  it.each<[string, any]>([
    [
      'a pattern before toUpperCase',
      z.object({
        field: z
          .string()
          .regex(/^[a-z]+$/)
          .toUpperCase(),
      }),
    ],
    [
      'the same in Zod 3',
      z3.object({
        field: z3
          .string()
          .regex(/^[a-z]+$/)
          .toUpperCase(),
      }),
    ],
    ['a prefix before slugify', z.object({ field: z.string().startsWith('A B').slugify() })],
    [
      'a bound before an overwrite',
      z.object({
        field: z
          .int()
          .min(1)
          .max(9)
          .overwrite((n) => n * 100),
      }),
    ],
  ])('takes what build() gave for %s', (_what, schema) => {
    const built = Fake(schema, { seed: 1 }).build();
    expect(parseScenario(stringifyScenario(built), schema)).toEqual(built);
  });

  it.each<[string, any, unknown]>([
    ['catch', z.number().catch(1), 'text'],
    ['a tidied email', z.string().email().toLowerCase(), 'text'],
    ['a tidied email of Zod 3', z3.string().email().toLowerCase(), 'text'],
    ['a trimmed text', z.string().max(3).trim(), 'text'],
    ['an overwritten number', z.int().overwrite((n) => n * 2), 'text'],
  ])('refuses what %s could never give', (_what, field, value) => {
    const schema: any = ('_zod' in field ? z : (z3 as any)).object({ field });
    expect(failureOf(() => parseScenario(stringifyScenario({ field: value }), schema)).code).toBe('INVALID_FILE');
  });
});

it('points out a misspelt dependsOn', () => {
  const part = { id: 'server', dependOn: ['database'], start: () => undefined };
  expect(() => lifecycle([part])).toThrow('did you mean "dependsOn"');
});
