import { FakeError, messageOf } from '../../errors/fake-error.js';
import { once } from '../../values/memoize.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { isMisread } from '../callbacks/misreadings.js';
import { violation } from '../check/violation.js';
import { readJsonSchema } from '../json/read-json-schema.js';
import type { ReadOptions } from '../read-options.js';
import { ref } from '../tree/nodes.js';
import type { LoadedSchema } from '../validator.js';
import { convertArkType } from './arktype.js';
import { convertEffect, isEffectSchema } from './effect.js';
import { standardValidator, type Convert, type Standard } from './standard.js';
import { convertValibot } from './valibot.js';

const REMEDIES: Readonly<Record<string, string>> = {
  valibot: "write Fake(toStandardJsonSchema(schema)), with toStandardJsonSchema from '@valibot/to-json-schema'",
  effect: 'wrap it in Schema.toStandardJSONSchemaV1() too',
};

/** Values are generated from the library's JSON Schema of the input, and the library decides which are valid. */
export function readStandardSchema(schema: object, standard: Standard, options: ReadOptions): LoadedSchema {
  const json = readJsonSchema(toJsonSchema(schema, standard), options);
  if (!standard.validate) return json;
  const validator = standardValidator(standard, (input, waived) =>
    violation(json.tree, input, { exact: false, waived }),
  );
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

function toJsonSchema(schema: object, { vendor, jsonSchema, validate }: Standard): object {
  if (!jsonSchema) {
    const remedy = REMEDIES[vendor] ?? 'convert it to JSON Schema';
    throw new FakeError('INVALID_SCHEMA', `this ${vendor} schema does not offer Standard JSON Schema; ${remedy}`);
  }
  let failure: unknown;
  for (const target of ['draft-2020-12', 'draft-07']) {
    const convert: Convert = (libraryOptions) => jsonSchema.input({ target, libraryOptions });
    try {
      if (vendor === 'valibot') return convertValibot(convert);
      if (vendor === 'arktype') return convertArkType(convert);
      // Without a validator, an Effect schema stands for its JSON form.
      return vendor === 'effect' && validate && isEffectSchema(schema) ? convertEffect(schema) : convert();
    } catch (error) {
      failure ??= error;
    }
  }
  throw new FakeError('INVALID_SCHEMA', `${vendor} could not give this schema as JSON Schema: ${messageOf(failure)}`, {
    cause: failure,
  });
}
