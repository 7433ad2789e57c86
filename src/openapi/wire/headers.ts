import { show } from '../../values/show.js';
import { Unsendable } from './escaping.js';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function isHeaderName(name: string): boolean {
  return TOKEN.test(name);
}

export function isSetCookie(name: string): boolean {
  return name.toLowerCase() === 'set-cookie';
}

/** A `Set-Cookie` header has a cookie on each line of `text`, since commas cannot join cookies. */
export function setHeader(headers: Headers, name: string, text: string): void {
  if (!TOKEN.test(name)) throw new Unsendable(`${show(name)} is not a valid name for a header`);
  const lines = isSetCookie(name) ? text.trim().split(/\r?\n/) : [text];
  if (lines.some((line) => /[^\t\x20-\x7e\x80-\xff]/.test(line)))
    throw new Unsendable(`the header ${name} cannot carry ${show(text)}, only one line of Latin-1 text`);
  headers.delete(name);
  for (const line of lines) headers.append(name, line);
}

/** Puts the headers of `over` in place of those of the same names. */
export function overlayHeaders(headers: Headers, over: Headers): void {
  for (const name of over.keys()) headers.delete(name);
  for (const [name, text] of over) headers.append(name, text);
}

/** Returns undefined if the header is absent or its name is invalid, for which `Headers.get` would throw. */
export function getHeader(headers: Headers, name: string): string | undefined {
  return (TOKEN.test(name) && headers.has(name) ? headers.get(name) : undefined) ?? undefined;
}
