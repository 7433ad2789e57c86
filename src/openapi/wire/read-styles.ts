import { LIMITS } from '../../errors/limits.js';
import { alternativesOf, keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { isIndex } from '../../values/path.js';
import type { Fields } from '../../values/records.js';
import type { Encoding } from '../document/endpoint.js';
import type { Escaping } from './escaping.js';
import { bestReading, mayBe, memberOf, parseJson, readValue } from './text-values.js';
import { DELIMITERS, type Pair } from './write-styles.js';

type NestedEntry = readonly [path: readonly string[], text: string];

/**
 * Splits a query or cookie text into pairs. Values stay escaped, since a plain comma separates items and an escaped one
 * does not.
 */
export function splitPairs(text: string, separator: string | RegExp, { decode }: Escaping): Pair[] {
  return text
    .split(separator)
    .filter((pair) => pair !== '')
    .map(splitPair)
    .map(([name, value]) => [decode(name), value]);
}

function splitPair(pair: string): Pair {
  const at = pair.indexOf('=');
  return at < 0 ? [pair, ''] : [pair.slice(0, at), pair.slice(at + 1)];
}

/** Parses a parameter that is sent as a single text, as in a path or a header. */
export function readText({ name, style, explode }: Encoding, text: string, node: Node, escaping: Escaping): unknown {
  const { decode } = escaping;
  if (style === 'json') {
    const value = parseJson(decode(text));
    return value === undefined ? decode(text) : value;
  }
  const start = style === 'label' ? '.' : style === 'matrix' ? `;${encodeURIComponent(name)}=` : '';
  const bare = text.startsWith(start) ? text.slice(start.length) : text;
  const delimiter = DELIMITERS.get(style);
  const split = (list: string, separator: string): string[] => (list === '' ? [] : list.split(separator));
  const separator = explode && start ? start : ',';
  // Many clients escape the commas between items too.
  const lists = delimiter
    ? [split(decode(bare), delimiter)]
    : [split(bare, separator).map(decode), split(decode(bare), separator)];
  const readings = [readValue(decode(bare), node)];
  if (mayBe(node, 'array')) readings.push(...lists.map((items) => readItems(items, node)));
  if (mayBe(node, 'object') && !explode) readings.push(...lists.map((items) => readAlternating(items, node)));
  if (mayBe(node, 'object') && explode) {
    const pairs = style === 'matrix' ? splitPairs(text, ';', escaping) : splitPairs(bare, separator, escaping);
    readings.push(readFields(pairs, node, decode));
  }
  return bestReading(readings, node);
}

/** Parses a parameter from name-value pairs, as in a query. `others` are the names that belong to other parameters. */
export function readPairs(
  encoding: Encoding,
  pairs: readonly Pair[],
  node: Node,
  escaping: Escaping,
  others: ReadonlySet<string>,
): unknown {
  const { name, style, explode } = encoding;
  const { decode } = escaping;
  if (style === 'deepObject') {
    const entries = pairs
      .filter(([key]) => key === name || key.startsWith(`${name}[`))
      .map(([key, text]): NestedEntry => [key === name ? [] : stepsIn(key.slice(name.length)), decode(text)]);
    return entries.length > 0 ? readDeep(entries, node) : undefined;
  }
  const texts = pairs.filter(([key]) => key === name).map(([, text]) => text);
  const [only] = texts.length === 1 ? texts : [];
  if (only !== undefined && (!explode || style === 'json')) return readText(encoding, only, node, escaping);
  if (!explode || !mayBe(node, 'object')) return readRepeated(texts.map(decode), node);
  const isOwn = (key: string): boolean =>
    keysOf(node).includes(key) || (!others.has(key.split('[')[0] ?? '') && membersAt(node, key).length > 0);
  const own = pairs.filter(([key]) => isOwn(key));
  return bestReading([readRepeated(texts.map(decode), node), own[0] && readFields(own, node, decode)], node);
}

/** Parses the texts of a name that may be repeated, as in `tag=a&tag=b`. */
export function readRepeated(texts: readonly string[], node: Node): unknown {
  const [first] = texts;
  if (first === undefined) return undefined;
  if (texts.length > 1) return readItems(texts, node);
  const whole = readValue(first, node);
  // A single text becomes a one-element array only if the schema describes an array, and not if it merely allows any
  // type.
  const isList = alternativesOf(node).some(({ shape }) => shape.preferred & shape.types & Type.array);
  return isList ? bestReading([readItems(texts, node), whole], node) : whole;
}

export function readFields(pairs: readonly Pair[], node: Node, decode: Escaping['decode']): Fields {
  const groups = groupsOf(pairs.map(([key, text]) => [key, decode(text)]));
  return Object.fromEntries(groups.map(([key, texts]) => [key, readRepeated(texts, memberOf(node, key))]));
}

function readItems(texts: readonly string[], node: Node): unknown[] {
  return texts.map((text, at) => readValue(text, memberOf(node, at)));
}

function readAlternating(texts: readonly string[], node: Node): Fields | undefined {
  if (texts.length % 2 !== 0) return undefined;
  const pairs = texts.flatMap((key, at): Pair[] => (at % 2 === 0 ? [[key, texts[at + 1] ?? '']] : []));
  return readFields(pairs, node, (text) => text);
}

function stepsIn(brackets: string): string[] {
  return brackets.slice(1).replace(/\]$/, '').split('][', LIMITS.depth);
}

function readDeep(entries: readonly NestedEntry[], node: Node): unknown {
  const nested = entries.filter(([[step]]) => step);
  const texts = entries.map(([, text]) => text);
  if (nested.length === 0) return readRepeated(texts, node);
  const groups = groupsOf(nested.map(([[key = '', ...rest], text]): [string, NestedEntry] => [key, [rest, text]]));
  const fields = groups.map(([key, below]) => [key, readDeep(below, memberOf(node, key))] as const);
  const isList = mayBe(node, 'array') && groups.every(([key]) => isIndex(key));
  return isList ? fields.map(([, value]) => value) : Object.fromEntries(fields);
}

function groupsOf<Value>(entries: readonly (readonly [string, Value])[]): [string, Value[]][] {
  const groups = new Map<string, Value[]>();
  for (const [key, value] of entries) {
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(value);
  }
  return [...groups];
}
