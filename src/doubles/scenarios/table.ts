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

/**
 * The built-in classes that version 1 of the file format can hold. The list is fixed here so that upgrading devalue
 * cannot change the format.
 */
export const BUILT_INS: readonly string[] = /* @__PURE__ */ TYPED_ARRAYS.concat([
  'Date',
  'Map',
  'Set',
  'RegExp',
  'URL',
  'URLSearchParams',
  'ArrayBuffer',
]);

/**
 * Describes the first malformed entry of devalue's flat value table. devalue itself would read such an entry as a wrong
 * value.
 */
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

/**
 * Whether the text is a real date with a time zone. `Date` would read one without a zone as local time, and 30 February
 * as a day in March.
 */
function isInstant(text: string): boolean {
  const [, day] = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)T[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.exec(text) ?? [];
  return day !== undefined && !Number.isNaN(Date.parse(text)) && new Date(day).toJSON()?.startsWith(day);
}
