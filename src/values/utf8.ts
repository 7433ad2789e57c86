// Jest's jsdom has no TextEncoder or TextDecoder. Bytes are held here as a text with one character for each.

/** The text must not hold half of a surrogate pair, and JSON never does. */
export function toUtf8(text: string): string {
  return unescape(encodeURIComponent(text));
}

/** Gives undefined for bytes that are not UTF-8, and drops a byte-order mark. */
export function fromUtf8(bytes: string): string | undefined {
  try {
    return decodeURIComponent(escape(bytes)).replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}
