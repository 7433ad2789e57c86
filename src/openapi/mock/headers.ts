import { fits } from '../../schema/check/violation.js';
import { getField, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Message } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { envelopeOf } from '../envelope.js';
import type { Body } from '../wire/bodies.js';
import { extensionOf } from './file-body.js';

/** Generates the documented headers. A file's name has the extension of the body's type. */
export function headersFor(
  { fake, responses }: Contract,
  message: Message,
  body: Body | undefined,
  seed: string,
): Fields {
  if (message.parameters.length === 0) return {};
  const schema = envelopeOf(message, undefined, responses);
  // Headers are generated in English, since HTTP headers cannot carry most other scripts.
  const generated = getField(fake(schema, { seed, locale: [], nestedObjects: true }).buildInput(), 'headers');
  const header = message.parameters.find(({ name }) => name.toLowerCase() === 'content-disposition');
  const disposition = body && `attachment; filename="sample.${extensionOf(body.type)}"`;
  const isNamed = header && disposition && fits(responses.treeOf(header), disposition);
  return { ...fieldsOf(generated), ...(isNamed && { [header.name]: disposition }) };
}
