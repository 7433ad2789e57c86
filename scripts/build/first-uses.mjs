const ORDINARY = {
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

export const REHEARSAL = 'src/rehearsal.ts';

/**
 * What nearly every program of a kind does first. These decide how code is grouped, and never what it does. Each build
 * has a seed, so that the groups are always the same.
 */
export const FIRST_USES = {
  import: (load) => load('src/index.ts'),
  chain: (load) => load('src/index.ts').Fake(ORDINARY),
  zod: (load) => load(REHEARSAL).rehearse(),
  json: (load) => load('src/index.ts').Fake(ORDINARY, { seed: 1 }).assign('kind', 'first').build(),
  doubles(load) {
    const { mock, Behavior } = load('src/doubles/index.ts');
    mock()
      .setup((double) => double.count(), Behavior.returns(1))
      .dummy.count();
    mock(class {});
  },
};
