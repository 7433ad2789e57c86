import { z } from 'zod';

const OPTIONS = { seed: 1, now: new Date('2026-01-01') };

const Ordinary = z.object({
  id: z.uuid(),
  title: z.string(),
  kind: z.enum(['first', 'second']),
  count: z.int(),
  updatedAt: z.iso.datetime(),
  owner: z.object({ name: z.string(), email: z.email().optional() }),
  flags: z.array(z.boolean()),
});

const ORDINARY_JSON = {
  type: 'object',
  required: ['id', 'title'],
  properties: {
    id: { type: 'string', format: 'uuid' },
    title: { type: 'string' },
    kind: { enum: ['first', 'second'] },
    count: { type: 'integer' },
    updatedAt: { type: 'string', format: 'date-time' },
    owner: { type: 'object', properties: { name: { type: 'string' }, email: { type: 'string', format: 'email' } } },
    flags: { type: 'array', items: { type: 'boolean' } },
  },
};

const chainFor = (schema, load) => load('src/index.ts').Fake(schema, OPTIONS).assign('kind', 'first');

/** What nearly every program of a kind does first. These decide how code is grouped, and never what it does. */
export const FIRST_USES = {
  import: (load) => load('src/index.ts'),
  // A build then needs a chunk that its chain did not, which makes the code cache save what the build has compiled.
  chain: (load) => chainFor(Ordinary, load),
  zod: (load) => chainFor(Ordinary, load).build(),
  json: (load) => chainFor(ORDINARY_JSON, load).build(),
  doubles(load) {
    const { mock, Behavior } = load('src/doubles/index.ts');
    mock()
      .setup((double) => double.count(), Behavior.returns(1))
      .dummy.count();
    mock(class {});
  },
};
