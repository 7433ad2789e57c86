import { show } from '../../values/show.js';
import { Unsendable } from './escaping.js';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function setHeader(headers: Headers, name: string, text: string): void {
  if (!TOKEN.test(name)) throw new Unsendable(`${show(name)} is not a valid name for a header`);
  if (/[^\t\x20-\x7e\x80-\xff]/.test(text))
    throw new Unsendable(`the header ${name} cannot carry ${show(text)}, only one line of Latin-1 text`);
  headers.set(name, text);
}

/** Returns undefined if the header is absent or its name is invalid, for which `Headers.get` would throw. */
export function getHeader(headers: Headers, name: string): string | undefined {
  return (TOKEN.test(name) && headers.has(name) ? headers.get(name) : undefined) ?? undefined;
}
