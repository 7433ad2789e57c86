import { getField } from '../../values/records.js';
import type { Contract } from '../contract.js';
import { fieldsOf } from '../document/fields.js';
import { envelopeOf } from '../envelope.js';
import type { PartHeaders } from '../wire/bodies.js';
import { VERBATIM } from '../wire/escaping.js';
import { setHeader } from '../wire/headers.js';
import { writeText } from '../wire/write-styles.js';

/** Generates the headers that `encoding` requires of a part. They depend only on its place, so a request repeats. */
export function partHeadersOf({ fake, components }: Contract): PartHeaders {
  return ({ headers: message }, place) => {
    const headers = new Headers();
    if (message.parameters.length === 0) return headers;
    const builder = fake(envelopeOf(message, undefined, components), { seed: place, locale: [], nestedObjects: true });
    const values = fieldsOf(getField(builder.buildInput(), 'headers'));
    for (const parameter of message.parameters)
      setHeader(headers, parameter.name, writeText(parameter, getField(values, parameter.name), VERBATIM));
    return headers;
  };
}
