import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

/** A plain Ajv that shares no code with the product. */
export function referee(schema: object | boolean): (value: unknown) => boolean {
  const ajv = new Ajv2020({ strict: false, logger: false, meta: false, validateSchema: false });
  addFormats.default(ajv);
  const check = ajv.compile(schema);
  return (value) => check(value) as boolean;
}
