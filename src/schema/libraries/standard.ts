import { startsWith, type Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import { thrownVerdict, type Issue, type Validator, type Verdict } from '../validator.js';

interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly { readonly message: string; readonly path?: readonly unknown[] }[];
}

/** The parts of Standard Schema and Standard JSON Schema that we use. */
export interface Standard {
  readonly vendor: string;
  readonly validate?: (value: unknown) => StandardResult | Promise<StandardResult>;
  readonly jsonSchema?: { input(options: { target: string; libraryOptions?: object }): object };
}

/** Runs a library's converter to JSON Schema, with options of that library. */
export type Convert = (libraryOptions?: object) => object;

type Explain = (input: unknown, waived: readonly Path[]) => Issue | undefined;

/** A validator that asks the schema's own library. `explain` may give a more precise issue for a rejected value. */
export function standardValidator(standard: Standard, explain?: Explain): Validator {
  const run = (input: unknown): StandardResult | Promise<StandardResult> =>
    standard.validate?.(input) ?? { value: input };

  function verdictOf(result: StandardResult, input: unknown, waived: readonly Path[]): Verdict {
    if (!result.issues) return { kind: 'valid', output: result.value };
    const precise = explain?.(input, waived);
    if (precise) return { kind: 'invalid', issues: [precise] };
    const issues = Array.from(result.issues, ({ message, path = [] }) => ({
      path: Array.from(path, (step) => String(isObject(step) ? step.key : step)),
      keyword: 'custom',
      message,
    })).filter(({ path }) => !waived.some((absent) => startsWith(path, absent)));
    if (issues.length > 0) return { kind: 'invalid', issues };
    // Only waived fields are missing. Valibot then returns its partial output, while other libraries return none, so
    // the input is used.
    return { kind: 'valid', output: result.value ?? input, isPartial: true };
  }

  return {
    validate(input, waived) {
      try {
        const result = run(input);
        if (!(result instanceof Promise)) return verdictOf(result, input, waived);
        result.catch(() => undefined);
        return { kind: 'async' };
      } catch (error) {
        return thrownVerdict(error);
      }
    },
    validateAsync: (input, waived) => (async () => verdictOf(await run(input), input, waived))().catch(thrownVerdict),
  };
}
