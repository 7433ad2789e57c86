import type { Path } from '../../values/path.js';
import { isPlainObject, setField } from '../../values/records.js';
import type { LoadedSchema, Verdict } from '../validator.js';
import { lineageOf, type Class } from './libraries.js';
import { thrown } from './validators.js';

/** Makes the outputs of a class's static schema instances of that class. */
export function withInstances(target: Class, schema: LoadedSchema): LoadedSchema {
  const convert = (verdict: Verdict, input: unknown, waived: readonly Path[]): Verdict => {
    if (verdict.kind !== 'valid' || !isPlainObject(verdict.output)) return verdict;
    try {
      const output = construct(target, [verdict.output, input], waived.length > 0);
      for (const [key, value] of Object.entries(verdict.output)) setField(output, key, value);
      return { ...verdict, output };
    } catch (error) {
      return thrown(error);
    }
  };
  const { validator } = schema;
  return {
    ...schema,
    plainOutput: (output) => (output instanceof target ? { ...output } : output),
    validator: {
      validate: (input, waived) => convert(validator.validate(input, waived), input, waived),
      validateAsync: async (input, waived) => convert(await validator.validateAsync(input, waived), input, waived),
    },
  };
}

/** A constructor may take the parsed data or parse for itself. In that case it refuses data with ignored fields. */
function construct(target: Class, candidates: readonly unknown[], isPartial: boolean): object {
  // A subclass without a constructor has a length of 0, whatever its parent takes.
  const takesData = lineageOf(target).some((ancestor) => (ancestor as Class).length > 0);
  let failure: unknown;
  for (const data of takesData ? candidates : [undefined, ...candidates]) {
    try {
      return new target(data);
    } catch (error) {
      failure = error;
    }
  }
  if (isPartial) return Object.create(target.prototype as object) as object;
  throw failure;
}
