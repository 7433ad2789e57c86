import type { Field } from '../../plan/options/rule.js';
import type { AddressPart, Locality } from '../data/places.js';
import { samplesFor } from './samples.js';

/**
 * Tests whether a locality writes its postcode or state as the field's examples do, so that the whole address moves to
 * such a place. The list is empty if the examples say nothing about that.
 */
export function exampleChecks(field: Field, part: AddressPart): ((place: Locality) => boolean)[] {
  if (part !== 'postcode' && part !== 'state') return [];
  const samples = samplesFor(field).map(String);
  // The four digits that may follow an American ZIP code do not change the country.
  const codes = samples.map((sample) => sample.replace(/^(\d{5})-\d{4}$/, '$1'));
  const masks = new Set(codes.filter((code) => !/[a-z]/.test(code)).map(maskOf));
  return masks.size === 0 ? [] : [(place) => masks.has(maskOf(part === 'state' ? place.stateCode : place.postcode))];
}

/** A postcode with letters and a space varies in length within one country, so only its last part is compared. */
function maskOf(code: string): string {
  return code
    .replace(/\d/g, '#')
    .replace(/[A-Z]/g, '?')
    .replace(/^\?\S* /, ' ');
}
