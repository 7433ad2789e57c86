import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';

const DEPTH = 40;

/** Each option checks the nested value before its own tag, so a plain check takes 3^40 steps. */
function nestedUnions(keyword: string): object {
  const optionsAt = (level: number) =>
    ['a', 'b', 'c'].map((tag) => ({
      type: 'object',
      properties: { inner: { $ref: `#/$defs/${level + 1}` }, tag: { const: tag } },
      required: ['inner', 'tag'],
    }));
  const levels = Array.from({ length: DEPTH }, (_, level) => ({ [keyword]: optionsAt(level) }));
  return { $ref: '#/$defs/0', $defs: { ...levels, [DEPTH]: { type: 'integer' } } };
}

it.each(['oneOf', 'anyOf'])('checks a value once where the options of %s share a nested field', (keyword) => {
  const builder = Fake<any>(nestedUnions(keyword), { seed: 1 });
  const value = builder.build();
  expect(JSON.stringify(value).match(/inner/g)).toHaveLength(DEPTH);
  const broken = JSON.parse(JSON.stringify(value.inner).replace(/\d+/, '"text"'));
  expect(() => builder.assign('inner', broken).build()).toThrow(/must be of type integer/);
});
