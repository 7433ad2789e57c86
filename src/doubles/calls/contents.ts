import { tagOf } from '../../values/copy-built-in.js';

export function classNameOf(value: object): string {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || tagOf(value);
}

/** The content of a built-in object that has no enumerable fields, such as a date or a URL, as text for comparing. */
export function hiddenTextOf(value: object): string | undefined {
  const tag = tagOf(value);
  if (tag === 'Date') return (value as Date).toJSON() ?? 'invalid';
  if (tag === 'Headers') return JSON.stringify([...(value as Headers)]);
  if (tag === 'ArrayBuffer') return new Uint8Array(value as ArrayBuffer).join();
  if (tag === 'DataView') {
    const { buffer, byteOffset, byteLength } = value as DataView;
    return new Uint8Array(buffer, byteOffset, byteLength).join();
  }
  if (ArrayBuffer.isView(value)) return (value as Uint8Array).join();
  return ['RegExp', 'URL', 'URLSearchParams', 'Error'].includes(tag) ? String(value) : undefined;
}

/** The fields to compare and print. A typed array has none, because `hiddenTextOf` covers its elements. */
export function fieldNamesOf(value: object): string[] {
  return ArrayBuffer.isView(value) ? [] : Object.keys(value);
}
