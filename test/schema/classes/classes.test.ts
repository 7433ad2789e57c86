import 'reflect-metadata';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Decimal } from 'decimal.js';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Fake as TypedFake } from '../../../src/index.js';

const Fake = (schema: unknown): any => TypedFake(schema as any, { seed: 1 });

function dto(fields: Record<string, PropertyDecorator[]>, Base: any = class {}): any {
  class Dto extends Base {}
  for (const [key, decorators] of Object.entries(fields)) for (const apply of decorators) apply(Dto.prototype, key);
  return Dto;
}

const Address = dto({ city: [v.IsString(), v.IsNotEmpty()] });
const Signup = dto(
  {
    email: [v.IsEmail(), Transform(({ value }) => value.trim())],
    age: [v.IsInt(), v.Min(18), v.Max(99)],
    website: [v.IsOptional(), v.IsUrl()],
    address: [v.ValidateNested(), Type(() => Address)],
  },
  dto({ id: [v.IsUUID('4')] }),
);

describe('a class with validators', () => {
  it('gives instances that pass validateSync, with inherited and nested fields', () => {
    for (const signup of Fake(Signup).createCollection(20).build()) {
      expect(signup).toBeInstanceOf(Signup);
      expect(signup.address).toBeInstanceOf(Address);
      expect(v.validateSync(signup, { whitelist: true, forbidNonWhitelisted: true })).toEqual([]);
    }
  });

  const withoutArguments = Object.entries<any>(v).filter(
    ([name, make]) =>
      /^Is[A-Z]/.test(name) &&
      make.length <= 2 &&
      !/In$|Enum|Hash|Divisible|Instance|Postal|Passport|Identity|TaxId/.test(name),
  );
  it.each(withoutArguments)('meets %s', (_, make) => {
    expect(v.validateSync(Fake(dto({ value: [make()] })).build())).toEqual([]);
  });

  it('lets validateSync judge assigned values and method calls', () => {
    expect(Fake(Signup).assign('email', ' a@example.com').build().email).toBe('a@example.com');
    expect(Fake(Signup).assign('website', null).build().website).toBeNull();
    expect(() => Fake(Signup).assign('age', 3).build()).toThrow(/age.*less than 18/);
    const spoil = (signup: any) => (signup.address.city = '');
    expect(() => Fake(Signup).callMethod(spoil).build()).toThrow(/address\.city/);
  });

  it('picks a subtype by its discriminator', () => {
    const [Cat, Dog] = [dto({ lives: [v.IsInt()] }), dto({ barks: [v.IsBoolean()] })];
    const subTypes = [
      { name: 'cat', value: Cat },
      { name: 'dog', value: Dog },
    ];
    const Owner = dto({
      pet: [v.ValidateNested(), Type(() => Object, { discriminator: { property: 'kind', subTypes } })],
    });
    const pets = Fake(Owner)
      .createCollection(20)
      .build()
      .map((owner: any) => owner.pet.constructor);
    expect(new Set(pets)).toEqual(new Set([Cat, Dog]));
    expect(Fake(Owner).assign('pet.kind', 'dog').build().pet).toBeInstanceOf(Dog);
  });

  it('keeps an assigned instance of a subclass, a set and a map', () => {
    const office = Fake(dto({ floor: [v.IsInt()], city: [v.IsString()] }, Address)).build();
    expect(Fake(Signup).assign('address', office).build().address).toBe(office);
    const Post = dto({ tags: [v.IsString({ each: true }), Reflect.metadata('design:type', Set)] });
    expect(Fake(Post).build().tags).toBeInstanceOf(Set);
    const Labels = dto({ all: [v.IsString({ each: true }), Reflect.metadata('design:type', Map)] });
    const all = new Map([['a', 'b']]);
    expect(Fake(Labels).assign('all', all).build().all).toEqual(all);
  });

  it('follows the options of IsUrl', () => {
    const Mirror = dto({ url: [v.IsUrl({ protocols: ['ftp'], host_whitelist: ['files.example.com'] })] });
    expect(Fake(Mirror).build().url).toMatch(/^ftp:\/\/files\.example\.com/);
  });

  it('gives text to a transform that parses it', () => {
    const Query = dto({ ids: [Transform(({ value }) => value.split(',')), v.IsUUID('4', { each: true })] });
    expect(Fake(Query).buildInput().ids).toBeTypeOf('string');
    expect(v.validateSync(Fake(Query).build())).toEqual([]);
  });

  it('meets a custom validator that compares fields', () => {
    const validator = { validate: (value: unknown, { object }: any) => value === object.password };
    const Reset = dto({ password: [v.IsStrongPassword()], again: [v.ValidateBy({ name: 'same', validator })] });
    const reset = Fake(Reset).build();
    expect(reset.again).toBe(reset.password);
  });

  it('gives cases', () => {
    expect(
      Fake(Signup)
        .boundaries()
        .map(({ value }: any) => value.age),
    ).toEqual(expect.arrayContaining([18, 99]));
    expect(
      Fake(Signup)
        .invalid()
        .map(({ value }: any) => value?.age),
    ).toEqual(expect.arrayContaining([17, 100]));
  });
});

describe('a class without validators', () => {
  it('is built from its static schema, even if its constructor parses', () => {
    class Page {
      static schema = z.object({ size: z.string().transform(Number) });
      constructor(data: unknown) {
        Object.assign(this, Page.schema.parse(data));
      }
    }
    expect(Fake(Page).assign('size', '5').build()).toStrictEqual(new Page({ size: '5' }));
    class Search extends Page {}
    expect(Fake(Search).build()).toBeInstanceOf(Search);
  });

  it('is built from its initial values, and keeps those of unknown type', () => {
    class Settings {
      retries = 3;
      name = '';
      tags = [];
      note = null;
    }
    expect(Fake(Settings).build()).toEqual({
      retries: expect.any(Number),
      name: expect.stringMatching(/./),
      tags: [],
      note: null,
    });
    expect(
      Fake(Settings)
        .assign({ tags: ['a'], note: 'b' })
        .build(),
    ).toMatchObject({ tags: ['a'], note: 'b' });
    expect(() => Fake(Settings).assign('retries', 'many').build()).toThrow(/retries/);
  });

  it.each([
    class {},
    class {
      name = '';
    },
    class {
      constructor(readonly id: string) {}
    },
  ])('is refused if it tells nothing', (Silent) => {
    expect(() => Fake(Silent)).toThrow(/asInstanceOf/);
  });
});

it('makes a Decimal of whole cents', () => {
  const { price } = Fake(z.object({ price: z.instanceof(Decimal) })).build();
  expect(price).toBeInstanceOf(Decimal);
  expect(price.gt(0) && price.decimalPlaces() <= 2).toBe(true);
});
