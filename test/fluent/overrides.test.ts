import { dataset, defineModule, Fake, ref } from 'fluent-fake';
import { openapi } from 'fluent-fake/openapi';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const fake = (schema: any): any => Fake(schema, { seed: 1 });
const User = z.object({ name: z.string(), nick: z.string().optional(), flags: z.record(z.string(), z.boolean()) });

describe('overrides', () => {
  it('are taken by every end, for that build alone', async () => {
    const [users, ada] = [fake(User), { name: 'Ada' }];
    const many = users.createCollection(2).section(1, 1);
    for (const end of ['build', 'buildInput', 'buildAsync', 'create']) {
      expect(await users[end](ada)).toMatchObject(ada);
      expect(await many[end](ada)).toMatchObject([ada, ada]);
    }
    expect(users.createCollection(2, ada).build()).toMatchObject([ada, ada]);
    expect(users.build().name).not.toBe('Ada');
  });

  it('may be undefined, as may a trait', () => {
    expect(fake(User).assign(undefined).apply(undefined).build(undefined)).toEqual(fake(User).build());
  });

  it('leave out an undefined member, and empty a record', () => {
    expect(fake(User).build({ name: 'Ada', nick: undefined, flags: {} })).toStrictEqual({ name: 'Ada', flags: {} });
    expect(fake(User.shape.flags).build({})).toEqual(fake(User.shape.flags).build());
  });

  it('do not include the index that a list passes to its callback', () => {
    const users = fake(User);
    const build = users.build.bind(users);
    expect([...Array.from({ length: 2 }, build), ...[1, 2].map(build)]).toEqual(fake(User).createCollection(4).build());
    expect([{ name: 'Ada' }].map(build)).toMatchObject([{ name: 'Ada' }]);
  });
});

it.each<(users: any) => unknown>([
  (users) => users.assign((user: any) => user.name),
  (users) => users.assign(({ name }: any) => name),
  (users) => users.assign('name', 'Ada', 'Bo'),
  (users) => users.build(3),
  (users) => users.build('name', 'Ada'),
  (users) => users.build({}, {}),
  (users) => users.begin({ name: 'Ada' }),
  (users) => users.populate({}, { name: 'Ada' }),
  (users) => users.createCollection(2, 5),
  (users) => users.createCollection(2).all(1),
  (users) => users.callMethod(() => 1, 2),
  (users) => users.boundaries('name'),
  (users) => (dataset({ users }) as any).build({ users: [] }),
  () =>
    Fake(User, {
      modules: [
        defineModule({ id: 'a', configure: (rules: any) => rules.when({ property: 'name' }).use('Ada', 'Bo') }),
      ],
    }),
  () => (openapi({ openapi: '3.1.0', paths: { '/a': { get: {} } } }) as any).operation('GET /a', { seed: 1 }),
  () => (ref as any)('users', 'id', 'name'),
])('an argument that would not be used is refused: %s', (misuse) => {
  expect(failureOf(() => misuse(fake(User))).code).toBe('INVALID_ARGUMENT');
});

it('fields follow what populate keeps', () => {
  const people = fake(z.object({ firstName: z.string(), email: z.email(), note: z.string() }))
    .ignore('firstName')
    .assign('note', ({ self }: any) => self.firstName);
  expect(people.populate({ firstName: 'Jane' })).toMatchObject({ email: expect.stringMatching(/jane/), note: 'Jane' });
});

const ZodPet = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('cat'), name: z.string(), lives: z.int(), food: z.enum(['fish']) }),
  z.strictObject({ kind: z.literal('dog'), name: z.string(), tricks: z.int(), food: z.enum(['bone']) }),
]);
const ZodOwner = z.object({ pet: ZodPet.nullable(), pets: z.array(ZodPet) });

describe.each<[string, any, any]>([
  ['Zod', ZodPet, ZodOwner],
  ['JSON Schema', z.toJSONSchema(ZodPet), z.toJSONSchema(ZodOwner)],
])('a later discriminator in %s', (_name, Pet, Owner) => {
  const cat = { kind: 'cat', name: 'Tom', lives: 9, food: 'fish' };
  const dog = { kind: 'dog', name: 'Tom', tricks: expect.any(Number), food: 'bone' };

  it('beats the fields of another option, and keeps the shared ones', () => {
    expect(fake(Pet).assign(cat).build({ kind: 'dog' })).toEqual(dog);
    expect(fake(Pet).assign(cat).build({ tricks: 2, kind: 'dog' })).toEqual({ ...dog, tricks: 2 });
  });

  it('beats a whole value, however that was given', () => {
    for (const given of [cat, () => cat, fake(Pet).assign(cat)])
      expect(fake(Owner).assign('pet', given).assign('pet.kind', 'dog').build().pet).toEqual(dog);
  });

  it('works in arrays', () => {
    const owners = fake(Owner).assign({ pets: Array(5).fill(cat) });
    expect(owners.assign('pets.1.kind', 'dog').build().pets).toEqual([cat, dog, cat, cat, cat]);
    expect(owners.assign('pets.*.kind', 'dog').build().pets).toEqual(Array(5).fill(dog));
    const { pets } = fake(Owner).assign('pets.*.lives', 9).assign('pets.1.kind', 'dog').build();
    expect(pets.slice(0, 2)).toMatchObject([{ lives: 9 }, { kind: 'dog' }]);
  });

  it('does not settle a conflict within one step, or with a later field', () => {
    expect(failureOf(() => fake(Pet).build({ lives: 9, kind: 'dog' })).code).toBe('INVALID_ASSIGNMENT');
    expect(failureOf(() => fake(Pet).assign('kind', 'dog').build({ lives: 9 })).code).toBe('INVALID_ASSIGNMENT');
  });
});

describe('a built value', () => {
  const Cents = z
    .int()
    .min(1)
    .max(999)
    .transform((n) => n * 100);
  const Item = z.object({ name: z.string(), price: Cents, at: z.iso.datetime().transform((text) => new Date(text)) });
  const Order = z.object({ item: Item, items: z.array(Item) });
  const item = fake(Item).build();

  it('is not transformed again', () => {
    const items = fake(Item).createCollection(3).build();
    expect(fake(Order).build({ item, items })).toEqual({ item, items });
    expect(
      fake(Order)
        .assign('item', item)
        .assign('items', () => [item])
        .build(),
    ).toEqual({ item, items: [item] });
    expect(fake(Order).build((order: any) => void (order.item = item)).item).toEqual(item);
    expect(Fake(Item).assign(item).build()).toEqual(item);
  });

  it('may be spread or taken apart, and a changed field is an input', () => {
    expect(fake(Order).build({ item: { ...item, name: 'x' } }).item).toEqual({ ...item, name: 'x' });
    expect(fake(Order).build({ item: { ...item, price: 2 } }).item).toEqual({ ...item, price: 200 });
    expect(Fake(Item).assign('at', item.at).build().at).toEqual(item.at);
  });

  it('is an ordinary input for a schema with another transform or none', () => {
    const Row = z.object({ name: z.string(), price: z.number().transform(String), at: z.date() });
    expect(fake(Row).build(item)).toEqual({ ...item, price: String(item.price) });
  });

  it('survives renamed keys, sets, defaults and async transforms', async () => {
    const Renamed = z.object({ first_name: z.string() }).transform((row) => ({ firstName: row.first_name }));
    const Later = z
      .int()
      .max(9)
      .transform(async (n) => n + 100);
    const Whole = z.object({ who: Renamed, prices: z.set(Cents), fee: Cents.default(5), later: Later });
    const whole = await fake(Whole).ignore('fee').buildAsync();
    expect(await fake(z.object({ whole: Whole })).buildAsync({ whole })).toEqual({ whole });
  });

  it('may be the row that a hook returned', async () => {
    const Fee = z.object({ price: Cents });
    const fee = await fake(Fee)
      .onCreate((row: any) => ({ ...row }))
      .create();
    expect(fake(z.object({ fee: Fee })).build({ fee })).toEqual({ fee });
  });
});
