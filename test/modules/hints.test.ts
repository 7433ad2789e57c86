import { de, en } from '@faker-js/faker';
import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const hinted = (faker: unknown, rest: object = { type: 'string' }, options = {}) =>
  Fake<any>({ ...rest, faker }, { seed: 1, ...options }).build();
const refusal = (message: RegExp) =>
  expect.objectContaining({ code: 'INVALID_SCHEMA', message: expect.stringMatching(message) });

describe('faker hints', () => {
  it('come from Zod meta, faker and x-faker', () => {
    const departments = en.commerce!.department;
    expect(departments).toContain(hinted('commerce.department'));
    expect(departments).toContain(Fake({ type: 'string', 'x-faker': 'commerce.department' }).build());
    expect(departments).toContain(
      Fake(z.object({ city: z.string().meta({ faker: 'commerce.department' }).optional() })).build().city,
    );
  });

  it('take arguments as a list or alone', () => {
    expect(hinted({ 'number.int': [{ min: 7000, max: 7000 }] }, { type: 'integer' })).toBe(7000);
    expect(hinted({ 'string.numeric': 5 })).toMatch(/^\d{5}$/);
    expect(hinted({ 'helpers.arrayElement': ['abc', 'abc'] })).toBe('abc');
  });

  it('follow the seed, the locale and now', () => {
    expect(hinted('string.uuid')).toBe(hinted('string.uuid'));
    expect(de.location!.state).toContain(hinted('location.state', undefined, { locale: de }));
    expect(hinted('date.soon', undefined, { now: '2040-05-05' })).toMatch(/^2040-05-0[56]T/);
  });

  it('are printed or parsed to suit the field', () => {
    expect(hinted('date.past', { type: 'string', format: 'date' })).toMatch(/^\d{4}-\d\d-\d\d$/);
    expect(hinted({ 'finance.amount': [5, 5, 2] }, { type: 'number' })).toBe(5);
    expect(hinted({ 'number.int': [{ min: 3, max: 3 }] })).toBe('3');
  });

  it('give way to the schema', () => {
    expect(hinted('person.fullName', { type: 'string', pattern: '^\\d{3}$' })).toMatch(/^\d{3}$/);
    expect(hinted('person.fullName', { type: 'boolean' })).toBeTypeOf('boolean');
  });

  it('lead the fields that agree with them', () => {
    const Schema = z.object({
      email: z.email(),
      firstName: z.string().meta({ faker: { 'helpers.arrayElement': [['Ada']] } }),
    });
    expect(Fake(Schema).build().email).toMatch(/^ada\./);
  });

  it('may use the names of older fakers', () => {
    expect(Object.values(en.person!.first_name!).flat()).toContain(hinted('name.firstName'));
    expect(hinted('random.uuid')).toMatch(/^[\da-f-]{36}$/);
    expect(hinted('address.stateAbbr')).toMatch(/^[A-Z]{2}$/);
    for (const old of ['address.city', 'name.findName', 'phone.phoneNumber', 'internet.userName', 'image.cats'])
      expect(hinted(old)).toMatch(/\w/);
  });

  it('suggest the nearest generator for an unknown one', () => {
    expect(() => hinted('person.frstName')).toThrow(refusal(/did you mean "person.firstName"/));
  });

  it('may name a generator without its module', () => {
    expect(en.commerce!.department).toContain(hinted('department'));
  });

  it.each<[unknown, RegExp]>([
    ['{{string.numeric(3)}}-{{ string.alpha({"length":2,"casing":"upper"}) }}', /^\d{3}-[A-Z]{2}$/],
    [{ fake: 'No. {{random.number}}' }, /^No\. \d+$/],
    [{ 'helpers.fake': [['a{{string.numeric}}', 'b{{string.numeric}}']] }, /^[ab]\d$/],
    ['{{string.alpha({"length":{"min":2,"max":2}})}}!', /^[a-z]{2}!$/i],
    ['{{helpers.replaceSymbols(##-##)}}', /^\d\d-\d\d$/],
    ['on {{date.past}}', /^on \d{4}-\d\d-\d\dT/],
  ])('fill in the template %j', (hint, shape) => {
    expect(hinted(hint)).toMatch(shape);
  });

  it.each([
    'seed',
    'constructor',
    'person.constructor',
    'constructor.constructor',
    '__proto__.toString',
    'person.__proto__',
    'person.toString',
    'person.faker',
    'person.faker.seed',
    'rawDefinitions.person',
  ])('do not reach %s', (name) => {
    expect(() => hinted(name)).toThrow(refusal(/names no generator/));
  });

  it.each([
    5,
    'custom.statement',
    'git.shortSha',
    'image.cats',
    'helpers.fake',
    'helpers.mustache',
    'helpers.fromRegExp',
    'helpers.multiple',
    '{{seed}}',
    '{{person.constructor.constructor("return 1")()}}',
    '{{lorem.words(1000000000)}}',
    { 'number.int': [{ min: 9, max: 1 }] },
    { 'lorem.paragraphs': [1e9] },
    { 'lorem.words': ['1000000000'] },
    { 'string.alpha': [{ length: { min: 1, max: 1e9 } }] },
    { 'date.betweens': [{ from: 0, to: 1, count: 1e9 }] },
    { 'internet.password': [{ pattern: 'never' }] },
    { 'person.fullName': [{ firstName: '{{seed}}' }] },
    { 'finance.creditCardNumber': ['#{999999999}'] },
    { 'person.firstName': [() => 1] },
  ])('give a plain value for %j, and explain why', (faker) => {
    expect(hinted(faker)).toBe(hinted(undefined));
    expect(Fake({ type: 'string', faker }).explain()).toMatch(/hint: not followed, as \S/);
  });
});
