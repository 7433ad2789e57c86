import { Stream } from '../collections/stream.js';
import { entry } from '../errors/call-site.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import { planFor } from '../plan/compile/plan-for.js';
import { readSchema } from '../schema/read-schema.js';
import { numberedSeeds } from './seeds.js';
import { checkOptions, mergeOptions, settingsFor } from './settings.js';
import { SingleBuilder } from './single-builder.js';
import type { FakeFunction } from './types/fake-function.js';
import type { FakeOptions } from './types/options.js';

/**
 * Makes a `Fake` with default options. With a `seed`, each call of it opens a different, repeatable stream.
 * @example const Fake = createFake({ seed: 1, modules: [shopRules] });
 */
export function createFake(options?: FakeOptions, ...extra: []): FakeFunction {
  refuseExtra('createFake', [options, ...extra], 1);
  const { seed, ...defaults } = checkOptions(options);
  const hasDefaults = Object.keys(defaults).length > 0;
  if (hasDefaults) settingsFor(defaults);
  const nextSeed = numberedSeeds(seed);

  function fake(schema: unknown, given?: unknown, ...extra: []): SingleBuilder {
    if (extra.length > 0) refuseExtra('Fake', [schema, given, ...extra], 2);
    const own = checkOptions(given);
    const stream = new Stream(own.seed ?? (seed === undefined ? nextSeed : nextSeed()));
    try {
      const settings = settingsFor(hasDefaults ? mergeOptions(defaults, own) : own);
      const plan = planFor(readSchema(schema, settings.reading), settings);
      return new SingleBuilder({
        plan,
        stream,
        count: 1,
        per: undefined,
        isCollection: false,
        steps: [],
        uniques: [],
        appliesTo: undefined,
      });
    } catch (error) {
      throw stream.explain(error);
    }
  }
  return entry(fake) as unknown as FakeFunction;
}

/**
 * Opens a stream of valid, believable values for a Zod schema, a JSON Schema or a Standard JSON Schema.
 * @example Fake(User, { seed: 1 }).begin().assign('role', 'admin').build()
 */
export const Fake: FakeFunction = /* @__PURE__ */ createFake();
