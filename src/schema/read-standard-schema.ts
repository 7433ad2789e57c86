import { FakeError, messageOf } from '../errors/fake-error.js';
import { once } from '../values/memoize.js';
import { startsWith, type Path } from '../values/path.js';
import { isObject, isPlainObject } from '../values/records.js';
import { readJsonSchema } from './json/read-json-schema.js';
import { isMisread } from './callbacks/misreadings.js';
import { ref } from './tree/nodes.js';
import type { ReadOptions } from './read-options.js';
import type { LoadedSchema, Validator, Verdict } from './validator.js';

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

// The options that make each library's converter skip what JSON Schema cannot express. The library's validator still
// checks it.
const LENIENT_CONVERSION: Readonly<Record<string, object>> = {
  valibot: { errorMode: 'ignore' },
  arktype: { fallback: (context: { base: unknown }) => context.base },
};

export function readStandardSchema(schema: object, standard: Standard, options: ReadOptions): LoadedSchema {
  const json = readJsonSchema(convert(standard), options);
  const run = (input: unknown): StandardResult | Promise<StandardResult> =>
    standard.validate?.(input) ?? { value: input };
  const thrown = (cause: unknown): Verdict => ({
    kind: 'invalid',
    issues: [{ path: [], keyword: 'custom', message: messageOf(cause), cause }],
  });

  const validator: Validator = {
    validate(input, waived) {
      // The library decides validity. When both reject a value, the JSON Schema's issues are reported, as they are more
      // precise.
      const projected = json.validator.validate(input, waived);
      try {
        const result = run(input);
        if (!(result instanceof Promise)) return verdictOf(result, projected, input, waived);
        result.catch(() => undefined);
        return { kind: 'async' };
      } catch (error) {
        return thrown(error);
      }
    },
    async validateAsync(input, waived) {
      const projected = json.validator.validate(input, waived);
      return (async () => verdictOf(await run(input), projected, input, waived))().catch(thrown);
    },
  };
  if (!standard.validate) return json;
  const tree = ref(() => ({ kind: 'refined', inner: json.tree, validator, transforms: false }), { origins: [schema] });
  return { tree, validator, converts: () => true, asksForNaN: once(() => namesNaN(schema)) };
}

/**
 * Whether an ArkType or Valibot schema intends NaN as an output: it names NaN, or has a transform that ignores its
 * input.
 */
function namesNaN(schema: object): boolean {
  if (/\bNaN\b/.test(String(Reflect.get(schema, 'expression')))) return true;
  const parts = new Set<unknown>([schema]);
  for (const part of parts) {
    if (!isObject(part)) continue;
    if (part.type === 'nan' || Object.values(part).some(isMisread)) return true;
    if (typeof part.operation === 'function' && part.operation.length === 0) return true;
    for (const inner of Object.values(part)) if (isPlainObject(inner) || Array.isArray(inner)) parts.add(inner);
  }
  return false;
}

function convert({ vendor, jsonSchema }: Standard): object {
  if (!jsonSchema) {
    const remedy =
      vendor === 'valibot'
        ? 'wrap it in toStandardJsonSchema() from @valibot/to-json-schema'
        : vendor === 'effect'
          ? 'wrap it in Schema.toStandardJSONSchemaV1() too'
          : 'convert it to JSON Schema';
    throw new FakeError('INVALID_SCHEMA', `this ${vendor} schema does not offer Standard JSON Schema; ${remedy}`);
  }
  let failure: unknown;
  for (const target of ['draft-2020-12', 'draft-07']) {
    try {
      return jsonSchema.input({ target, libraryOptions: LENIENT_CONVERSION[vendor] });
    } catch (error) {
      failure ??= error;
    }
  }
  throw new FakeError('INVALID_SCHEMA', `${vendor} could not give this schema as JSON Schema: ${messageOf(failure)}`, {
    cause: failure,
  });
}

function verdictOf(result: StandardResult, projected: Verdict, input: unknown, waived: readonly Path[]): Verdict {
  if (!result.issues) return { kind: 'valid', output: result.value };
  if (projected.kind === 'invalid') return projected;
  const issues = Array.from(result.issues, ({ message, path = [] }) => ({
    path: Array.from(path, (step) => String(isObject(step) ? step.key : step)),
    keyword: 'custom',
    message,
  })).filter(({ path }) => !waived.some((absent) => startsWith(path, absent)));
  if (issues.length > 0) return { kind: 'invalid', issues };
  // Only waived fields are missing. Valibot then returns its partial output, while other libraries return none, so the
  // input is used.
  return { kind: 'valid', output: result.value ?? input, isPartial: true };
}
