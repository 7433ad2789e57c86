import { defineModule, Fake, type Module } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { withRules } from './with-rules.js';

const Row = z.object({ a: z.string() });
const setting = (id: string, dependsOn: string[] = [], priority = 0) =>
  defineModule({ id, dependsOn, configure: (rules) => rules.when({ property: 'a', priority }).use(id) });
const winner = (...modules: Module[]) => Fake(Row, { modules }).build().a;
const invalid = (message: RegExp) =>
  expect.objectContaining({ code: 'INVALID_MODULE', message: expect.stringMatching(message) });

describe('precedence', () => {
  const hinted = z.string().meta({ faker: { 'helpers.arrayElement': [['hint']] } });
  const Schema = z.object({ step: hinted, rule: hinted, city: hinted, country: z.literal('Norway'), town: z.string() });
  const options = withRules((rules) => rules.when({ property: /^(step|rule)$/ }).use('rule'));
  const builder = () => Fake(Schema, options).assign('step', 'step');

  it('goes steps, rules, hints, built-ins', () => {
    expect(builder().build()).toMatchObject({
      step: 'step',
      rule: 'rule',
      city: 'hint',
      town: expect.stringMatching(/Oslo|Bergen/),
    });
  });

  it('is told by writeLog and explain', () => {
    const lines: string[] = [];
    builder()
      .writeLog((line) => lines.push(line))
      .build();
    for (const text of [lines.join('\n'), builder().explain()]) {
      expect(text).toMatch(/step.*assign/);
      expect(text).toMatch(/rule.*module "test", property \/\^\(step\|rule\)\$\//);
      expect(text).toMatch(/city.*hint.*helpers\.arrayElement/);
      expect(text).toMatch(/town.*built-in.*city/);
    }
  });

  it('lets a step beat an ignore rule', () => {
    expect(
      Fake(
        Row,
        withRules((rules) => rules.when({ property: 'a' }).ignore()),
      )
        .assign('a', 'x')
        .build(),
    ).toEqual({ a: 'x' });
  });

  it('puts a custom format below rules and above built-ins', () => {
    const schema = { type: 'object', properties: { email: { type: 'string', format: 'staff' } } };
    const formats = { staff: () => 'from format' };
    expect(Fake(schema, { formats }).build()).toEqual({ email: 'from format' });
    expect(
      Fake(schema, { formats, ...withRules((rules) => rules.when({ format: 'staff' }).use('x')) }).build(),
    ).toEqual({ email: 'x' });
  });

  it('prefers the later rule, the dependent module, and above all the higher priority', () => {
    expect(
      Fake(
        Row,
        withRules((rules) => ['x', 'y'].forEach((text) => rules.when({ property: 'a' }).use(text))),
      ).build().a,
    ).toBe('y');
    expect(winner(setting('one'), setting('two'))).toBe('two');
    expect(winner(setting('app', ['base']), setting('base'))).toBe('app');
    expect(winner(setting('app', ['base']), setting('base', [], 1))).toBe('base');
  });
});

describe('modules', () => {
  it('are configured in dependency order, once each', () => {
    const calls: string[] = [];
    const noting = (id: string, ...dependsOn: string[]) =>
      defineModule({ id, dependsOn, configure: () => calls.push(id) });
    const base = noting('base', 'believable');
    winner(noting('app', 'base'), base, base);
    expect(calls).toEqual(['base', 'app']);
  });

  it('name a cycle, a missing id and a clash', () => {
    expect(() => winner(setting('a', ['b']), setting('b', ['a']))).toThrow(invalid(/"a" → "b" → "a"/));
    expect(() => winner(setting('a', ['base']))).toThrow(invalid(/"a" depends on "base"/));
    expect(() => winner(setting('a'), setting('a'))).toThrow(invalid(/two different modules.*"a"/));
  });

  it.each<[any, RegExp]>([
    [null, /not a module/],
    [{ id: '', configure() {} }, /id must be a text that is not empty/],
    [{ id: 'a' }, /configure must be a function/],
    [{ id: 'a', dependsOn: 'b', configure() {} }, /list of ids/],
    [{ id: 'a', dependOn: [], configure() {} }, /did you mean "dependsOn"/],
  ])('refuse the malformed definition %j', (definition, message) => {
    expect(() => defineModule(definition)).toThrow(invalid(message));
  });

  it.each<[(rules: any) => unknown, RegExp]>([
    [(rules) => rules.when({}).ignore(), /needs a condition/],
    [(rules) => rules.when(Row).ignore(), /\{ schema: Address \}/],
    [(rules) => rules.when({ proprety: 'a' }).ignore(), /did you mean "property"/],
    [(rules) => rules.when({ owner: undefined, property: 'a' }).ignore(), /owner must be a schema/],
    [(rules) => rules.when({ type: 'strng' }).ignore(), /did you mean "string"/],
    [(rules) => rules.when({ property: 'a' }), /has no effect/],
    [(rules) => rules.when({ property: 'a' }).pick([]), /at least one value/],
    [(rules) => rules.when({ property: 'a' }).weighted([['x', -1]]), /weights from 0/],
    [(rules) => rules.when({ property: 'a' }).weighted([['x', 0]]), /sum above 0/],
    [(rules) => rules.when({ property: 'a' }).mapTo(Date), /asInstanceOf/],
    [(rules) => rules.when({ property: 'a' }).order('last'), /finite number/],
    [(rules) => rules.nothing(), /configure threw/],
    [async () => {}, /must not be async/],
  ])('refuse a malformed rule (%#)', (configure, message) => {
    expect(() => Fake(Row, withRules(configure)).build()).toThrow(invalid(message));
  });
});
