import { JSON_SCHEMA, ZOD } from './subjects.mjs';

/** `load` gives a function of a schema, a seed, and whether to ask for every optional property. */
export const GENERATORS = {
  'fluent-fake': {
    reads: [JSON_SCHEMA, ZOD],
    async load() {
      const { Fake } = await import('fluent-fake');
      return (schema, seed, isFull) =>
        Fake(schema, { seed, optionals: isFull ? 'always' : 0.5 })
          .begin()
          .buildInput();
    },
  },
  'json-schema-faker': {
    reads: [JSON_SCHEMA],
    async load() {
      const { generateSync } = await import('json-schema-faker');
      // Its default depth cuts many real schemas short.
      return (schema, seed, isFull) => generateSync(schema, { seed, maxDepth: 10, alwaysFakeOptionals: isFull });
    },
  },
  'openapi-sampler': {
    reads: [JSON_SCHEMA],
    async load() {
      const { sample } = await import('openapi-sampler');
      return (schema, _seed, isFull) => sample(schema, { quiet: true, skipNonRequired: !isFull }, schema);
    },
  },
  zocker: {
    reads: [ZOD],
    async load() {
      const { zocker } = await import('zocker');
      return (schema, seed) => zocker(schema).setSeed(seed).generate();
    },
  },
};
