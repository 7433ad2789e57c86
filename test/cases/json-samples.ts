const object = (properties: object, required: string[] = Object.keys(properties), more: object = {}): object => ({
  type: 'object',
  properties,
  required,
  ...more,
});
const integer = (minimum: number, maximum: number): object => ({ type: 'integer', minimum, maximum });
const text = (minLength: number, maxLength: number, more: object = {}): object => ({
  type: 'string',
  minLength,
  maxLength,
  ...more,
});

/** No constraint in these follows from the others, so a change to any of them can be seen. */
export const JSON_SAMPLES: Record<string, object> = {
  user: object(
    {
      age: integer(18, 120),
      name: text(1, 30),
      email: text(12, 40, { format: 'email' }),
      sku: text(5, 9, { pattern: '^[A-Z]+-\\d+$' }),
      id: { type: 'string', format: 'uuid' },
      born: { type: 'string', format: 'date' },
      role: { enum: ['admin', 'editor', 'viewer', null] },
      active: { type: 'boolean' },
      note: { type: ['string', 'null'], maxLength: 300 },
    },
    ['age', 'name', 'email'],
    { additionalProperties: false },
  ),
  numbers: object({
    ratio: { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 },
    celsius: { type: 'number', minimum: -273.15, maximum: 1000.5 },
    dozen: { type: 'integer', multipleOf: 12, minimum: -30, maximum: 100 },
    quarter: { type: 'number', multipleOf: 0.25, exclusiveMinimum: 1, maximum: 3 },
    open: { type: 'integer', exclusiveMinimum: -5, exclusiveMaximum: 5 },
  }),
  lists: object({
    tags: { type: 'array', items: text(2, 6), minItems: 2, maxItems: 5, uniqueItems: true },
    grid: { type: 'array', maxItems: 2, items: { type: 'array', minItems: 1, items: integer(0, 9) } },
    pair: { type: 'array', prefixItems: [integer(1, 3), text(1, 2)], minItems: 1, items: false },
    rest: { type: 'array', prefixItems: [{ type: 'boolean' }], items: integer(4, 8) },
    some: { type: 'array', items: { type: 'integer' }, contains: { minimum: 500 }, minContains: 2, maxContains: 4 },
  }),
  records: object({
    scores: { type: 'object', additionalProperties: integer(0, 10), minProperties: 2, maxProperties: 4 },
    headers: { type: 'object', patternProperties: { '^x-': text(1, 5) }, additionalProperties: false },
    codes: { type: 'object', propertyNames: { pattern: '^[a-z]+$', minLength: 2, maxLength: 4 } },
  }),
  'optional parents': object({ a: object({ b: object({ c: integer(1, 5), d: text(2, 3) }, ['c']) }, []) }, []),
  'tagged union': {
    oneOf: [
      object({ kind: { const: 'card' }, digits: text(12, 19, { pattern: '^\\d+$' }) }),
      object({ kind: { const: 'bank' }, days: integer(1, 5), memo: text(1, 8) }, ['kind', 'days']),
    ],
  },
  'overlapping union': object({
    size: { anyOf: [integer(1, 10), integer(20, 30), { enum: ['small', 'large'] }] },
    limit: { anyOf: [{ enum: [1, 2] }, { type: 'null' }] },
    contact: { anyOf: [object({ phone: text(7, 9) }), object({ floor: integer(1, 4) })] },
  }),
  conditions: object(
    { country: { enum: ['US', 'NO', 'DE'] }, zip: { type: 'string' }, state: text(2, 3) },
    ['country', 'zip'],
    {
      if: { properties: { country: { const: 'US' } } },
      then: { properties: { zip: { minLength: 5, maxLength: 10 } }, required: ['state'] },
      else: { properties: { zip: { pattern: '^\\d{4}$' } } },
    },
  ),
  dependencies: object({ card: integer(1, 9), address: text(3, 9), gift: { type: 'boolean' } }, [], {
    dependentRequired: { card: ['address'] },
    dependentSchemas: { gift: { properties: { to: text(1, 4) }, required: ['to'] } },
  }),
  negations: object({
    name: { type: 'string', not: { enum: ['root', 'admin'] } },
    either: object({ a: integer(1, 2), b: integer(3, 4) }, [], { not: { type: 'object', required: ['a', 'b'] } }),
  }),
  'merged parts': {
    allOf: [{ $ref: '#/$defs/base' }, { properties: { id: { maximum: 50 }, title: text(1, 7) }, required: ['title'] }],
    unevaluatedProperties: false,
    $defs: { base: object({ id: { type: 'integer', minimum: 1 } }) },
  },
  tree: {
    $ref: '#/$defs/node',
    $defs: {
      node: object(
        { weight: integer(1, 9), children: { type: 'array', maxItems: 3, items: { $ref: '#/$defs/node' } } },
        ['weight'],
      ),
    },
  },
};
