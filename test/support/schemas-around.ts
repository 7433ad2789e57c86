import fc from 'fast-check';

type Schema = Record<string, unknown> | boolean;

const key = fc.constantFrom('a', 'b', 'c', 'kind', 'x-1', 'id');
const text = fc.stringMatching(/^[a-cA-C0-2-]{0,6}$/);
const scalar = fc.oneof(
  fc.constantFrom(null, true, false),
  fc.integer({ min: -50, max: 50 }),
  fc.integer({ min: -99, max: 99 }).map((quarters) => quarters / 4),
  text,
);

export const jsonValue: fc.Arbitrary<unknown> = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
})).value;

const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
const slack = fc.nat(2);
const constant = (schema: Schema) => fc.constant(schema);

function keywordsFor(value: any, depth: number): fc.Arbitrary<Schema>[] {
  const around = (part: unknown) => schemaAround(part, depth - 1);
  const sized = (noun: string, size: number) => [
    slack.map((by) => ({ [`min${noun}`]: Math.max(0, size - by) })),
    slack.map((by) => ({ [`max${noun}`]: size + by })),
  ];
  if (typeof value === 'number') {
    return [
      slack.map((by) => ({ minimum: value - by })),
      slack.map((by) => ({ maximum: value + by })),
      slack.map((by) => ({ exclusiveMinimum: value - by - 0.25 })),
      slack.map((by) => ({ exclusiveMaximum: value + by + 0.25 })),
      fc.constantFrom(0.25, Math.abs(value) || 3).map((multipleOf) => ({ multipleOf })),
      constant({ type: Number.isInteger(value) ? 'integer' : 'number' }),
    ];
  }
  if (typeof value === 'string') {
    const patterns = [`^${value.slice(0, 2)}`, `${value.slice(-2)}$`, '^[\\w-]*$', `^.{${value.length}}$`];
    return [...sized('Length', value.length), fc.constantFrom(...patterns).map((pattern) => ({ pattern }))];
  }
  if (typeOf(value) === 'array') {
    const each = fc.tuple(...(value as unknown[]).map(around));
    const isUnique = new Set(value.map((part: unknown) => JSON.stringify(part))).size === value.length;
    return [
      ...sized('Items', value.length),
      constant({ uniqueItems: isUnique }),
      ...(value.length === 0
        ? []
        : [
            each.map((anyOf) => ({ items: { anyOf } })),
            each.map((prefixItems) => ({ prefixItems })),
            each.map((prefixItems) => ({ prefixItems, items: false })),
            around(value.at(-1)).map((contains) => ({ contains })),
          ]),
    ];
  }
  if (typeOf(value) !== 'object') return [];
  const keys = Object.keys(value);
  const properties = fc.record(Object.fromEntries(keys.map((name) => [name, around(value[name])])), {
    noNullPrototype: true,
  });
  return [
    ...sized('Properties', keys.length),
    fc.subarray(keys).map((required) => ({ required })),
    properties.map((declared) => ({ properties: declared })),
    properties.map((declared) => ({ properties: declared, required: keys, additionalProperties: false })),
    properties.map((declared) => ({ allOf: [{ properties: declared }], unevaluatedProperties: false })),
    properties.map((declared) => ({
      patternProperties: Object.fromEntries(keys.map((name) => [`^${name}$`, declared[name]])),
      additionalProperties: false,
    })),
    constant({ propertyNames: { maxLength: 4 } }),
    fc.tuple(key, fc.subarray(keys)).map(([name, others]) => ({ dependentRequired: { [name]: others } })),
  ];
}

function applicatorsFor(value: unknown, depth: number): fc.Arbitrary<Schema>[] {
  const own = () => schemaAround(value, depth - 1);
  const other = () => jsonValue.chain((unrelated) => schemaAround(unrelated, depth - 1));
  return [
    fc.tuple(own(), own()).map((allOf) => ({ allOf })),
    fc.tuple(other(), own()).map((anyOf) => ({ anyOf })),
    fc.tuple(other(), own()).map((oneOf) => ({ oneOf })),
    other().map((not) => ({ not })),
    fc.tuple(own(), own(), other()).map(([test, then, otherwise]) => ({ if: test, then, else: otherwise })),
    fc.tuple(other(), own(), own()).map(([test, then, otherwise]) => ({ if: test, then, else: otherwise })),
  ];
}

/** Random schemas that `value` mostly fits. A `not` or a `oneOf` may exclude it by chance, so ask a validator. */
export function schemaAround(value: unknown, depth = 2): fc.Arbitrary<Schema> {
  const basics = [constant({ type: typeOf(value) }), constant({ enum: [value, 'other'] })];
  if (depth < 0) return fc.oneof(constant(true), ...basics);
  const pick = fc.integer({ min: 0, max: 9 }).chain((roll) => {
    const keywords = keywordsFor(value, depth);
    if (roll < 3 && depth > 0) return fc.oneof(...applicatorsFor(value, depth));
    return roll === 3 || keywords.length === 0 ? fc.oneof(...basics) : fc.oneof(...keywords);
  });
  return fc
    .tuple(fc.boolean(), fc.array(pick, { minLength: 1, maxLength: 3 }))
    .map(([isTyped, parts]) => Object.assign(isTyped ? { type: typeOf(value) } : {}, ...parts));
}

export const valueAndSchema = jsonValue.chain((value) => fc.tuple(fc.constant(value), schemaAround(value)));
