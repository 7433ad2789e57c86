import { Fake } from 'fluent-fake';
import { Arg, Behavior, mock, stub } from 'fluent-fake/doubles';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { failureOf } from '../support/failure.js';
import { ada, User, Users } from './subjects.js';

describe.each<[string, any, (input: any[], output: any) => any, (from: any, convert: any) => any]>([
  ['Zod 4', z, (input, output) => z.function({ input: input as [], output }), (from, to) => from.transform(to)],
  [
    'Zod Mini',
    mini,
    (input, output) => mini.function({ input: input as [], output }),
    (from, to) => mini.pipe(from, mini.transform(to)),
  ],
  ['Zod 3', z3, (input, output) => z3.function(z3.tuple(input as []), output), (from, to) => from.transform(to)],
])('a contract in %s', (_name, z, method, transform) => {
  const Item = z.object({ name: z.string(), size: z.number() });
  const Shop = z.object({
    email: z.string(),
    get: method([z.string()], Item),
    load: method([z.string()], z.promise(Item)),
    measure: method([], z.object({ id: z.number(), length: transform(z.string(), (text: string) => text.length) })),
    clear: method([], z.void()),
  });
  const open = (seed: number) => stub<any>(Shop, { seed });

  it('answers with valid, believable data, promised where it says so', async () => {
    const { dummy } = open(1);
    expect(dummy.load('a')).toBeInstanceOf(Promise);
    for (const item of [dummy.get('a'), await dummy.load('a')]) expect(Item.parse(item)).toEqual(item);
    expect([dummy.email, dummy.email, dummy.clear()]).toEqual([expect.stringContaining('@'), dummy.email, undefined]);
    expect(Shop.safeParse({ ...dummy }).success).toBe(true);
  });

  it('repeats for a seed and after a reset, whatever else is called', async () => {
    const [quiet, busy] = [open(1), open(1)];
    const answers = [quiet.dummy.get('a'), quiet.dummy.get('a')];
    expect(answers[0]).not.toEqual(answers[1]);
    for (const answer of answers) {
      await busy.dummy.load('a');
      expect(busy.dummy.get('b')).toEqual(answer);
    }
    quiet.reset();
    expect(quiet.dummy.get('a')).toEqual(answers[0]);
    expect(open(2).dummy.get('a')).not.toEqual(answers[0]);
  });

  it('checks arguments', async () => {
    const { dummy } = open(1);
    const error = failureOf(() => dummy.get(7));
    expect([error.code, error.path]).toEqual(['CONTRACT_BROKEN', 'get.0']);
    expect(error.message).toContain('get(7) breaks the contract: argument 1 is 7');
    expect(failureOf(() => dummy.get()).code).toBe('CONTRACT_BROKEN');
    await expect(dummy.load(1)).rejects.toMatchObject({ code: 'CONTRACT_BROKEN' });
  });

  it('checks a fixed result when it is set up, and a computed one when it is given', async () => {
    const [shop, bad] = [open(1), { name: 'a', size: 'big' }];
    for (const behavior of [Behavior.resolves(bad), Behavior.series([{ name: 'a', size: 1 }, bad])])
      expect(failureOf(() => shop.setup((d) => d.load('a'), behavior)).path).toBe('load.size');
    shop.setup(
      (d) => d.get('a'),
      Behavior.runs(() => bad),
    );
    shop.setup((d) => d.load('a'), Behavior.resolves(Fake(z.string())));
    expect(failureOf(() => shop.dummy.get('a')).message).toContain('its size is "big"');
    await expect(shop.dummy.load('a')).rejects.toMatchObject({ code: 'CONTRACT_BROKEN' });
    expect(failureOf(() => (shop.dummy.email = 1)).code).toBe('CONTRACT_BROKEN');
  });

  it('takes a result as the caller sees it, after transforms', () => {
    const shop = open(1);
    expect(shop.dummy.measure().length).toBeTypeOf('number');
    const result = { id: 1, length: 3 };
    expect(shop.setup((d) => d.measure(), Behavior.returns(result)).dummy.measure()).toBe(result);
    expect(failureOf(() => shop.setup((d) => d.measure(), Behavior.returns({ length: 3 }))).path).toBe('measure.id');
  });
});

describe('a result', () => {
  const Tree: z.ZodType = z.lazy(() =>
    z.object({ size: z.string().transform(Number), id: z.int(), kids: z.array(Tree) }),
  );
  const Tagged = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('a').default('a'), size: z.int() }),
    z.object({ kind: z.literal('b') }),
  ]);

  it.each<[string, any, unknown, unknown]>([
    ['a coercion', z.coerce.date(), new Date(0), '1970-01-01'],
    ['a coercion in Zod 3', z3.coerce.number(), 1, '1'],
    ['a pipe', z.string().transform(Number).pipe(z.int()), 1, '1'],
    ['a codec', z.stringbool(), true, 'true'],
    ['a default', z.object({ email: z.email().default('') }), { email: '' }, {}],
    ['a default in Zod 3', z3.object({ email: z3.string().email().default('') }), { email: '' }, { email: 'a' }],
    ['a tag with a default', Tagged, { kind: 'a', size: 1 }, { kind: 'a' }],
    ['recursion', Tree, { size: 1, id: 1, kids: [{ size: 2, id: 2, kids: [] }] }, { size: 1, id: 1, kids: [{}] }],
  ])('is judged on the output side of %s', (_name, output, good, bad) => {
    const Contract = output._zod
      ? z.object({ get: z.function({ output }) })
      : z3.object({ get: z3.function().returns(output) });
    const double = stub<any>(Contract as any);
    expect(double.dummy.get()).toBeDefined();
    expect(double.setup((d) => d.get(), Behavior.returns(good)).dummy.get()).toBe(good);
    expect(failureOf(() => double.setup((d) => d.get(), Behavior.returns(bad))).code).toBe('CONTRACT_BROKEN');
  });

  it('of a void method is dropped, and one left open is undefined', () => {
    const users = mock(Users).setup(
      (d) => d.save(Arg.any()),
      Behavior.runs((user) => [user].length),
    );
    expect(users.dummy.save(ada)).toBeUndefined();
    expect(stub(z.object({ run: z.function() })).dummy.run()).toBeUndefined();
  });

  it('that cannot be made is an error with the seed that repeats it, and spoils no other member', () => {
    const impossible = z.int().min(9).max(3);
    const { dummy } = stub(z.object({ size: impossible, name: z.string(), get: z.function({ output: impossible }) }), {
      seed: 4,
    });
    expect(failureOf(() => dummy.get())).toMatchObject({ code: 'UNSATISFIABLE', path: 'get', seed: 4 });
    expect(failureOf(() => dummy.size).path).toBe('size');
    expect(dummy.name).toBeTypeOf('string');
  });
});

it('awaits asynchronous checks of an asynchronous method, and refuses them elsewhere', async () => {
  const Even = z.int().refine(async (n) => n % 2 === 0);
  const { dummy } = stub(
    z.object({ later: z.function({ input: [Even], output: z.promise(Even) }), now: z.function({ input: [Even] }) }),
  );
  expect(Math.abs((await dummy.later(2)) % 2)).toBe(0);
  await expect(dummy.later(1)).rejects.toMatchObject({ code: 'CONTRACT_BROKEN' });
  expect(failureOf(() => dummy.now(2)).code).toBe('ASYNC_REQUIRED');
});

it('makes data fields that agree, beside one that cannot be made', () => {
  const Range = z.object({ low: z.int(), high: z.int(), broken: z.never() }).refine(({ low, high }) => low < high);
  for (let seed = 0; seed < 10; seed++) {
    const { dummy } = stub(Range, { seed });
    expect(dummy.low).toBeLessThan(dummy.high);
  }
});

it("passes Fake's options on", () => {
  const Lists = z.object({ list: z.function({ output: z.array(User) }) });
  expect(stub(Lists, { arrayLength: 7 }).dummy.list()).toHaveLength(7);
});

it('stays strict as a mock, and has no other members', () => {
  const { dummy } = mock(Users);
  expect([() => dummy.load('7'), () => dummy.quota].map((use) => failureOf(use).code)).toEqual([
    'UNEXPECTED_CALL',
    'UNEXPECTED_CALL',
  ]);
  expect((dummy as any).other).toBeUndefined();
});

it.each<[() => unknown, string, RegExp]>([
  [() => stub(z.string() as any), 'INVALID_SCHEMA', /must be a Zod object/],
  [() => stub(Users.shape as any), 'INVALID_SCHEMA', /wrap it in z\.object/],
  [() => stub({ type: 'object', properties: {} } as any), 'INVALID_ARGUMENT', /a Zod object/],
  [() => stub(Users, { sead: 1 } as any), 'INVALID_OPTION', /did you mean "seed"/],
  [() => stub(Users, { nulls: 2 }), 'INVALID_OPTION', /probability/],
  [() => stub<any>(Users).setup((d) => d.getUsr(), Behavior.returns(1)), 'INVALID_ARGUMENT', /did you mean "getUser"/],
  [() => stub<any>(Users).setup((d) => d.getUser, Behavior.returns(1)), 'INVALID_ARGUMENT', /is a method/],
  [() => stub<any>(Users).setup((d) => d.getUser(''), Behavior.resolves(ada)), 'CONTRACT_BROKEN', /is synchronous/],
])('refuses misuse %#', (misuse, code, message) => {
  expect(failureOf(misuse)).toMatchObject({ code, message: expect.stringMatching(message) });
});

describe('a contract within a contract', () => {
  it('answers from its async methods', async () => {
    const Table = z.object({ count: z.function({ input: [], output: z.promise(z.literal(3)) }) });
    const { dummy } = stub(z.object({ users: Table, open: z.function({ input: [], output: Table }) }));
    expect([await dummy.users.count(), await dummy.open().count()]).toEqual([3, 3]);
  });
});
