const holding = (next) => ({ type: 'object', properties: { next }, required: ['next'] });

/** Schemas past a limit, each of which must end in a FakeError. */
export const EXCESSIVE = {
  'minItems: 1e9': () => ({ type: 'array', minItems: 1e9 }),
  'a{1000000000}': () => ({ type: 'string', pattern: '^a{1000000000}$' }),
  '10,000 nested levels': () => Array.from({ length: 10_000 }).reduce(holding, { type: 'string' }),
  'A $ref loop through a required field': () => holding({ $ref: '#' }),
  'A $ref loop of references alone': () => ({
    $ref: '#/$defs/a',
    $defs: { a: { $ref: '#/$defs/b' }, b: { $ref: '#/$defs/a' } },
  }),
};
