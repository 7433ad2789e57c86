import { show } from '../../values/show.js';

const TYPED_ARRAYS = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
];

/** The classes of format version 1. The list is ours, so that the format does not grow when devalue does. */
export const BUILT_INS: readonly string[] = /* @__PURE__ */ TYPED_ARRAYS.concat([
  'Date',
  'Map',
  'Set',
  'RegExp',
  'URL',
  'URLSearchParams',
  'ArrayBuffer',
]);

/** Says which entry of a table is malformed, among the faults that devalue would read as some other value. */
export function faultInTable(table: readonly unknown[]): string | undefined {
  const at = table.findIndex((entry) => !isSound(entry, table.length));
  return at < 0 ? undefined : `entry ${at} of "data", ${show(table[at])}, is malformed`;
}

function isSound(entry: unknown, size: number): boolean {
  if (typeof entry !== 'object' || entry === null) return true;
  const isReference = (part: unknown): boolean =>
    Number.isInteger(part) && (part as number) >= -6 && (part as number) < size && part !== -2;
  if (!Array.isArray(entry)) return Object.values(entry).every(isReference);
  const [tag, ...parts] = entry as unknown[];
  if (tag === -7) return parts.every((part, at) => at % 2 === 1 || at === 0 || isReference(part));
  if (typeof tag !== 'string') return entry.every((part) => part === -2 || isReference(part));
  if (tag === 'null') return parts.every((part, at) => at % 2 === 0 || isReference(part));
  if (tag === 'Map' || tag === 'Set') return parts.every(isReference);
  if (TYPED_ARRAYS.includes(tag)) return parts.every(Number.isInteger);
  const [text] = parts;
  if (typeof text !== 'string') return false;
  if (tag === 'BigInt') return /^-?\d+$/.test(text);
  if (tag === 'Date') return text === '' || isInstant(text);
  return BUILT_INS.includes(tag);
}

/** Without a zone, a date would depend on the machine. `Date` itself takes 30 February for a day in March. */
function isInstant(text: string): boolean {
  const [, day] = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)T[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.exec(text) ?? [];
  return day !== undefined && !Number.isNaN(Date.parse(text)) && new Date(day).toJSON()?.startsWith(day);
}
