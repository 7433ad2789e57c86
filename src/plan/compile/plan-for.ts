import type { LoadedSchema } from '../../schema/validator.js';
import { memoize } from '../../values/memoize.js';
import { Plan } from '../core/plan.js';
import type { Compiler } from '../core/site.js';
import { makeEdited } from '../edits/edited-value.js';
import type { Settings } from '../options/settings.js';
import { compileSite } from './compile-site.js';

const COMPILER: Compiler = { compile: compileSite, makeEdited };

const plansOf = memoize((schema: LoadedSchema) =>
  memoize((settings: Settings) => new Plan(schema, settings, COMPILER)),
);

/** The plan for a schema and settings. All builders with the same two objects share it. */
export function planFor(schema: LoadedSchema, settings: Settings): Plan {
  return plansOf(schema)(settings);
}
