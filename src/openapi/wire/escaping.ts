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

/** For `allowReserved`: leaves `characters` and percent-encoded triples as they are. */
export function reserving(characters: string): Escaping {
  const keep = (triple: string): string => {
    const character = String.fromCharCode(parseInt(triple.slice(1), 16));
    return characters.includes(character) ? character : triple;
  };
  return {
    ...FORM,
    encode: (text) =>
      encode(text)
        .replace(/%\w\w/g, keep)
        .replace(/%25(?=[\da-f]{2})/gi, '%'),
  };
}

/** A credential must arrive as it was issued, so it is escaped only if a cookie cannot hold it. */
export const CREDENTIAL: Escaping = { ...PERCENT, encode: (text) => (/^[!-:<-~]*$/.test(text) ? text : encode(text)) };
/** For `style: cookie`, which escapes nothing. */
export const COOKIE: Escaping = {
  encode(text) {
    if (/^[ -:<-~]*$/.test(text) && text === text.trim()) return text;
    throw new Unsendable('a cookie of the style "cookie" carries only ASCII text, without ";" or spaces around it');
  },
  decode: (text) => text,
};
export const VERBATIM: Escaping = { encode: (text) => text, decode: (text) => text };
