import { mock as nodeMock } from 'node:test';
import { Fake, raw } from 'fluent-fake';
import { mock } from 'fluent-fake/doubles';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { withRules } from '../modules/with-rules.js';
import { failureOf } from '../support/failure.js';

const fake = (schema: any, options: object = {}): any => Fake(schema, { seed: 1, ...options });
const User = z.object({ name: z.string(), email: z.email(), tags: z.array(z.string()), logger: z.any() });

describe.each<[string, object]>([
  ['Zod 4', User],
  ['Zod 3', z3.object({ name: z3.string(), email: z3.string().email(), tags: z3.string().array(), logger: z3.any() })],
  ['JSON Schema', z.toJSONSchema(User)],
])('a raw value in %s', (_language, schema) => {
  it('is the very value in every result', async () => {
    const logger: any = { info: () => expect.unreachable() };
    logger.self = logger;
    const users = fake(schema).assign({ logger: raw(logger) });
    const results = [
      users.build(),
      users.buildInput(),
      await users.create(),
      users.populate({}),
      users.boundaries()[1].value,
    ];
    for (const user of results) expect(user.logger).toBe(logger);
  });

  it('may be invalid, while the rest is still checked', () => {
    const users = fake(schema).assign('email', raw('nobody'));
    expect(users.build({ tags: ['a', raw(1)] })).toMatchObject({ email: 'nobody', tags: ['a', 1] });
    expect(users.build({ name: raw(undefined) })).toHaveProperty('name', undefined);
    expect(failureOf(() => users.build({ name: 5 })).path).toBe('name');
  });

  it('is followed where it fits', () => {
    expect(fake(schema).build({ name: raw('Ada Lovelace') }).email).toMatch(/^ada\.lovelace/);
  });
});

describe('a raw value', () => {
  const Outer = z.object({ user: User });

  it('may come from a function, a rule, a nested builder or an earlier build', () => {
    const users = fake(User).assign('email', raw('x'));
    const builders = [
      fake(Outer).assign('user.email', () => raw('x')),
      fake(
        Outer,
        withRules((rules) => rules.when({ property: 'email' }).use(raw('x'))),
      ),
      fake(Outer).assign('user', users),
      fake(Outer).assign((outer: any) => void (outer.user.email = raw('x'))),
      fake(Outer).assign('user', users.asInstanceOf(class {})),
      fake(Outer).assign('user', fake(User)).assign('user.email', raw('x')),
      fake(Outer).assign('user', () => ({ ...fake(User).build(), email: raw('x') })),
      fake(Outer).assign({ user: users.build() }),
    ];
    for (const builder of builders) expect(builder.build().user.email).toBe('x');
  });

  it('is not transformed', () => {
    const Row = z.object({
      at: z.string().transform((text) => new Date(text)),
      cents: z.int().transform((n) => n * 100),
    });
    const at = new Date(5);
    const row = fake(Row.readonly()).build({ at: raw(at), cents: raw(5) });
    expect([row.at === at, row.cents, Object.isFrozen(row)]).toEqual([true, 5, true]);
  });

  it("is excused from its object's refinement", () => {
    const SignUp = z.object({ password: z.string(), again: z.string() }).refine((form) => form.password === form.again);
    expect(fake(SignUp).build({ again: raw('b') })).toEqual({ password: 'b', again: 'b' });
    expect(fake(SignUp).build({ password: 'a', again: raw('b') })).toEqual({ password: 'a', again: 'b' });
  });

  it('fills a field for which no value can be generated', () => {
    class Logger {}
    const Service = z.object({ logger: z.instanceof(Logger), others: z.array(z.instanceof(Logger)).min(1) });
    const stub = {};
    expect(fake(Service).build({ logger: raw(stub), others: [raw(stub)] })).toStrictEqual({
      logger: stub,
      others: [stub],
    });
  });

  it("picks a union's option", () => {
    const Pet = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('cat'), lives: z.int() }),
      z.object({ kind: z.literal('dog'), tricks: z.int() }),
    ]);
    for (const pet of fake(Pet)
      .createCollection(6)
      .build({ kind: raw('dog') }))
      expect(pet).toHaveProperty('tricks');
  });

  it('gives way to a later step for its path, and refuses one within it', () => {
    expect(fake(User).assign('name', raw(1)).build({ name: 'Ada' }).name).toBe('Ada');
    const users = fake(User).assign('logger', raw({}));
    expect(failureOf(() => users.build({ logger: { level: 1 } }))).toMatchObject({ path: 'logger' });
  });

  it('is an error where a transform leaves it no place', () => {
    const Renamed = z.object({ a: z.string() }).transform(({ a }) => ({ b: a }));
    expect(failureOf(() => fake(Renamed).build({ a: raw(1) })).message).toContain('buildInput()');
  });
});

describe('a mock function', () => {
  it.each<[string, () => any]>([
    ['vitest', () => vi.fn(() => expect.unreachable())],
    ['node:test', () => nodeMock.fn(() => expect.unreachable())],
    ['a double', () => mock<any>().dummy.info],
  ])('of %s is a value, and is never called', (_name, make) => {
    const info = make();
    expect(fake(User).build({ logger: { info } }).logger.info).toBe(info);
    expect(
      fake(
        User,
        withRules((rules) => rules.when({ property: 'logger' }).use(info)),
      ).build().logger,
    ).toBe(info);
    expect(info.mock.calls).toEqual([]);
  });

  it('computes a field that cannot hold a function only if it wraps one', () => {
    expect(fake(User).build({ name: vi.fn(() => 'Ada') }).name).toBe('Ada');
    expect(failureOf(() => fake(User).build({ name: vi.fn() })).message).toContain('never called');
  });

  it('is advised where the result of a function is refused', () => {
    const Hooks = z.object({ run: z.custom((value) => typeof value === 'function') });
    expect(failureOf(() => fake(Hooks).build({ run: () => 1 })).message).toContain('raw(fn)');
  });
});

describe('an override with an output value', () => {
  const at = z.codec(z.iso.datetime(), z.date(), {
    decode: (text) => new Date(text),
    encode: (date) => date.toISOString(),
  });
  const Settings = z.object({ size: z.int(), since: at });
  const json = z.codec(z.string(), Settings, {
    decode: (text) => JSON.parse(text),
    encode: (data) => JSON.stringify(data),
  });
  const Row = z.object({ at: at.optional(), times: z.array(at), isOn: z.stringbool(), settings: json });
  const when = new Date('2025-05-05T00:00:00Z');

  it('is encoded for a codec', () => {
    const given = { at: when, times: [when], isOn: false, settings: { size: 1, since: when } };
    expect(fake(Row).build(given)).toEqual(given);
    expect(fake(Row).buildInput({ at: () => when }).at).toBe(when.toISOString());
  });

  it('is encoded beside an async check', async () => {
    const Checked = z.object({ at: at.refine(async () => true) });
    expect(await fake(Checked).buildAsync({ at: when })).toEqual({ at: when });
  });

  it("may be a part of a codec's output", () => {
    expect(fake(Row).build({ settings: { size: 3 } }).settings).toEqual({ size: 3, since: expect.any(Date) });
  });

  it('is refused with advice behind a one-way transform', () => {
    const OneWay = z.object({ at: z.iso.datetime().transform((text) => new Date(text)) });
    expect(failureOf(() => fake(OneWay).build({ at: when })).message).toMatch(/takes its input.*raw/);
  });
});
