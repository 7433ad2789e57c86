import { Fake } from './fluent/fake.js';
import { ORDINARY_JSON } from './schema/json/ordinary-schema.js';
import { ordinarySchema } from './schema/zod/v4/ordinary-schema.js';

/**
 * Makes an ordinary first value, so that V8 compiles what a first build calls. It has its own seed, as taking one from
 * the run would change the values of the user's tests.
 */
export function rehearse(): void {
  Fake(ordinarySchema() ?? ORDINARY_JSON, { seed: 1 })
    .assign('kind', 'first')
    .build();
}
