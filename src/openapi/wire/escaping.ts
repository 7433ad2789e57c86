import { decodeLeniently } from '../../values/json-pointer.js';

/** How text is kept from being read as syntax, in one part of a message. */
export interface Escaping {
  encode(text: string): string;
  decode(text: string): string;
}

/** Thrown for a value that HTTP has no way to carry. */
export class Unsendable extends Error {}

function encode(text: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    throw new Unsendable('a URL or a form cannot carry half of a surrogate pair');
  }
}

export const PERCENT: Escaping = { encode, decode: decodeLeniently };
export const FORM: Escaping = { encode, decode: (text) => decodeLeniently(text.replaceAll('+', ' ')) };
/** Leaves `$ / : ? @` as they are. The other reserved characters would split the value, or change it. */
export const RESERVED: Escaping = {
  ...FORM,
  encode: (text) => encode(text).replace(/%(24|2F|3A|3F|40)/g, decodeURIComponent),
};
export const VERBATIM: Escaping = { encode: (text) => text, decode: (text) => text };
