import { fits } from '../../schema/check/violation.js';
import { getField, setField, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Message } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { envelopeOf } from '../envelope.js';
import type { Body } from '../wire/bodies.js';
import { extensionOf } from './file-body.js';

/** Generates the documented headers, each in its standard syntax if its schema allows. */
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
  const own = { ...fieldsOf(generated) };
  for (const header of message.parameters) {
    const text = standardText(header.name.toLowerCase(), String(getField(own, header.name) ?? ''), body);
    if (text !== undefined && fits(responses.treeOf(header), text)) setField(own, header.name, text);
  }
  return own;
}

/** As fields of a body, these names would mean something else, so the generated text needs correcting. */
function standardText(name: string, generated: string, body: Body | undefined): string | undefined {
  if (name === 'content-disposition') return body && `attachment; filename="sample.${extensionOf(body.type)}"`;
  if (name === 'date' && /^\d{4}-\d\d-\d\d/.test(generated)) return new Date(generated).toUTCString();
  if (name === 'content-location' && /^[^/]+$/.test(generated))
    return `/${encodeURIComponent(generated.toLowerCase())}`;
  return undefined;
}
