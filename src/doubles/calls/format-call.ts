import { tagOf } from '../../values/copy-built-in.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { isDummy, labelOf } from '../dummy.js';
import { isMatcher } from './arg.js';
import type { Call } from './call.js';
import { classNameOf, fieldNamesOf, hiddenTextOf } from './contents.js';

const LEVELS = 4;
const ENTRIES = 12;
const CHARACTERS = 120;
const LINE = 600;

/** Formats a call as source code. It prints more detail than `show`, so that two different calls look different. */
export function formatCall({ name, args }: Call): string {
  return args ? `${String(name)}(${listed(args, (argument) => formatValue(argument))})` : String(name);
}

export function formatValue(value: unknown, levels = LEVELS): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value, CHARACTERS));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[function${value.name && ` ${value.name}`}]`;
  if (!isObject(value)) return String(value);
  if (isDummy(value)) return `[${labelOf(value)}]`;
  if (isMatcher(value)) return value.toAsymmetricMatcher?.() ?? classNameOf(value);
  return levels === 0
    ? '…'
    : shortened(
        formatObject(value, (part) => formatValue(part, levels - 1)),
        LINE,
      );
}

function formatObject(value: object, inner: (part: unknown) => string): string {
  if (Array.isArray(value)) return `[${listed(value, inner)}]`;
  const tag = tagOf(value);
  if (tag === 'Set' || tag === 'Map') return `${tag}(${listed([...(value as Iterable<unknown>)], inner)})`;
  const keys = fieldNamesOf(value);
  const fields = listed(keys, (key) => `${key}: ${inner(Object.getOwnPropertyDescriptor(value, key)?.value)}`);
  const body = keys.length > 0 ? `{ ${fields} }` : '{}';
  if (isPlainObject(value)) return body;
  const text = hiddenTextOf(value);
  if (text === undefined) return `${classNameOf(value)} ${body}`;
  const head = tag === 'Error' ? `[${shortened(text, CHARACTERS)}]` : `${tag}(${shortened(text, CHARACTERS)})`;
  return keys.length > 0 ? `${head} ${body}` : head;
}

function listed<T>(entries: readonly T[], describe: (entry: T) => string): string {
  const rest = entries.length > ENTRIES ? [`… ${entries.length - ENTRIES} more`] : [];
  return [...Array.from(entries.slice(0, ENTRIES), (entry) => describe(entry)), ...rest].join(', ');
}

function shortened(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}
