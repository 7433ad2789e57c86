import type { Arbitrary } from 'fast-check';
import { asInput, asOutput } from '../collections/items.js';
import { firstCompiledOf } from '../collections/sections.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { badOption, checkOptions, settingsFor } from '../fluent/settings.js';
import { StepRecorder } from '../fluent/step-recorder.js';
import { planFor } from '../plan/compile/plan-for.js';
import { compileChain, type CompiledChain } from '../plan/item/compiled-chain.js';
import { NESTED } from '../plan/steps/step.js';
import { readSchema } from '../schema/read-schema.js';
import { isObject } from '../values/records.js';
import { SchemaArbitrary } from './schema-arbitrary.js';
import type { ArbitraryOptions } from './types.js';

const NAMES = ['input', 'now', 'locale', 'schemas', 'formats', 'modules'] satisfies (keyof ArbitraryOptions)[];

export function arbitrary(subject: unknown, options?: ArbitraryOptions, ...extra: []): Arbitrary<unknown> {
  refuseExtra('arbitrary', [subject, options, ...extra], 2);
  const { input = false, ...others } = checkedOptions(options);
  const compiledChain = isObject(subject) && NESTED in subject ? chainOf(subject, others) : undefined;
  return new SchemaArbitrary(compiledChain ?? chainFor(subject, others), input ? asInput : asOutput);
}

function checkedOptions(options: ArbitraryOptions | undefined): ArbitraryOptions {
  for (const [name, value] of Object.entries(isObject(options) && !Array.isArray(options) ? options : {})) {
    if (value === undefined || (NAMES as string[]).includes(name)) continue;
    const remedy =
      name === 'seed' ? 'give it to fast-check, as in fc.assert(property, { seed })' : suggest(name, NAMES);
    throw new FakeError('INVALID_OPTION', `arbitrary has no option "${name}"; ${remedy}`);
  }
  const checked = checkOptions(options, ['input']);
  const input = options?.input;
  if (input !== undefined && typeof input !== 'boolean') throw badOption('input', 'true or false', input);
  return { ...checked, input };
}

function chainFor(schema: unknown, options: ArbitraryOptions): CompiledChain {
  const settings = settingsFor(options);
  return compileChain(planFor(readSchema(schema, settings.reading), settings), []);
}

function chainOf(builder: object, options: ArbitraryOptions): CompiledChain {
  const [name] = Object.keys(options);
  if (name) throw new FakeError('INVALID_OPTION', `a builder has its options already; give "${name}" to Fake(…)`);
  const chain = StepRecorder.chainOf(builder);
  if (!chain)
    throw new FakeError('INVALID_ARGUMENT', 'the builder comes from another copy of fluent-fake; load only one');
  if (!chain.isCollection) return firstCompiledOf(chain);
  throw new FakeError(
    'INVALID_ARGUMENT',
    'arbitrary takes no collection; for a list, use fc.array(arbitrary(builder))',
  );
}
