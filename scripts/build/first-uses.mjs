export const REHEARSAL = 'src/rehearsal.ts';
export const ORDINARY = 'src/schema/json/ordinary-schema.ts';

/**
 * What nearly every program of a kind does first. These decide how code is grouped, and never what it does. Each build
 * has a seed, so that the groups are always the same.
 */
export const FIRST_USES = {
  import: (load) => load('src/index.ts'),
  chain: (load) => load('src/index.ts').Fake(load(ORDINARY).ORDINARY_JSON),
  zod: (load) => load(REHEARSAL).rehearse(),
  json: (load) => load('src/index.ts').Fake(load(ORDINARY).ORDINARY_JSON, { seed: 1 }).assign('kind', 'first').build(),
  doubles(load) {
    const { mock, Behavior } = load('src/doubles/index.ts');
    mock()
      .setup((double) => double.count(), Behavior.returns(1))
      .dummy.count();
    mock(class {});
  },
};
