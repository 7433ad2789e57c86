import { LIMITS } from '../../errors/limits.js';
import { alternativesOf, keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { isIndex } from '../../values/path.js';
import { fits } from '../../schema/check/violation.js';
import { isPlainObject, setField, type Fields } from '../../values/records.js';
import type { Content, Encoding, Layout, Parameter } from '../document/endpoint.js';
import { COOKIE, FORM, PERCENT, VERBATIM, type Escaping } from './escaping.js';
import { isSerialised } from './files.js';
import { kindOf } from './media-types.js';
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
    .map(([name, value, source = '']) => [decode(name), value, source]);
}

function splitPair(pair: string): Pair {
  const at = pair.indexOf('=');
  return at < 0 ? [pair, '', pair] : [pair.slice(0, at), pair.slice(at + 1), pair];
}

/** Parses a parameter that is sent as a single text, as in a path or a header. */
export function readText(encoding: Encoding, text: string, node: Node, escaping: Escaping): unknown {
  const { name, style, explode, items: inner } = encoding;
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
  if (mayBe(node, 'array')) readings.push(...lists.map((items) => readItems(items, node, inner)));
  // A list of lists may use one delimiter at both levels.
  if (inner) readings.push(readItems([decode(bare)], node, inner));
  if (mayBe(node, 'object') && !explode) readings.push(...lists.map((items) => readAlternating(items, node)));
  if (mayBe(node, 'object') && explode) {
    const pairs = style === 'matrix' ? splitPairs(text, ';', escaping) : splitPairs(bare, separator, escaping);
    readings.push(readFields(pairs, node, decode));
  }
  return bestReading(readings, node);
}

/** Parses a parameter from name-value pairs, as in a query. `others` are the names that belong to other parameters. */
export function readPairs(
  parameter: Parameter,
  pairs: readonly Pair[],
  node: Node,
  escaping: Escaping,
  others: ReadonlySet<string>,
): unknown {
  const { wholeQuery, style, explode, required } = parameter;
  const value = wholeQuery
    ? readWholeQuery(wholeQuery, pairs, node)
    : readStyled(parameter, pairs, node, style === 'cookie' ? COOKIE : escaping, others);
  // An object that is spread over the query leaves no trace when it is empty, as Spring's `Pageable` often is.
  const isSpread = wholeQuery ? kindOf(wholeQuery.mediaType) === 'form' : explode && style === 'form';
  return value === undefined && required && isSpread && keysOf(node).length > 0 && fits(node, {}) ? {} : value;
}

function readWholeQuery(content: Content, pairs: readonly Pair[], node: Node): unknown {
  if (pairs.length === 0) return undefined;
  const kind = kindOf(content.mediaType);
  if (kind === 'form' && mayBe(node, 'object')) return readForm(content, pairs, node, FORM);
  const text = PERCENT.decode(pairs.map(([, , source]) => source).join('&'));
  return kind === 'json' ? readJsonField(text, node) : readValue(text, node);
}

export function readForm({ encodings, parts }: Layout, pairs: readonly Pair[], node: Node, escaping: Escaping): Fields {
  const declared = new Set(alternativesOf(node).flatMap(({ shape }) => [...(shape.object?.properties.keys() ?? [])]));
  const fields: Fields = {};
  const spent = new Set<string>();
  const textsOf = (name: string): string[] =>
    pairs.filter(([key]) => key === name).map(([, text]) => escaping.decode(text));
  for (const [name, encoding] of encodings) {
    const member = memberOf(node, name);
    const value = readStyled(encoding, pairs, member, escaping, declared);
    if (value === undefined) continue;
    spent.add(name);
    if (encoding.mayBeEmpty && textsOf(name).join() === '' && !fits(member, value)) continue;
    setField(fields, name, value);
    const isSpread = encoding.explode && encoding.style !== 'deepObject' && isPlainObject(value);
    if (isSpread) for (const key of Object.keys(value)) if (!declared.has(key)) spent.add(key);
  }
  for (const [name, { contentType = '' }] of parts) {
    const [member, texts] = [memberOf(node, name), textsOf(name)];
    if (encodings.has(name) || kindOf(contentType) !== 'json' || texts[0] === undefined) continue;
    const list = texts.map((text, at) => readJsonField(text, memberOf(member, at)));
    setField(fields, name, texts.length > 1 ? list : bestReading([readJsonField(texts[0], member), list], member));
  }
  const rest = pairs.filter(([key]) => !spent.has(key) && !spent.has(key.split('[')[0] ?? ''));
  return { ...readFields(rest, node, escaping.decode), ...fields };
}

/** Text that is not JSON stays text, for the schema to judge. */
export function readJsonField(text: string, node: Node): unknown {
  const value = isSerialised(node) ? undefined : parseJson(text);
  return value === undefined ? text : value;
}

function readStyled(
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
  if (encoding.items && texts.length > 0) return readItems(texts.map(decode), node, encoding.items);
  if (!explode || !mayBe(node, 'object')) return readRepeated(texts.map(decode), node);
  const isOwn = (key: string): boolean =>
    keysOf(node).includes(key) || (!others.has(key.split('[')[0] ?? '') && membersAt(node, key).length > 0);
  const own = pairs.filter(([key]) => isOwn(key));
  return bestReading([readRepeated(texts.map(decode), node), own[0] && readFields(own, node, decode)], node);
}

/** Parses the texts of a name that may be repeated, as in `tag=a&tag=b`. */
function readRepeated(texts: readonly string[], node: Node): unknown {
  const [first] = texts;
  if (first === undefined) return undefined;
  if (texts.length > 1) return readItems(texts, node);
  const whole = readValue(first, node);
  // A single text becomes a one-element array only if the schema describes an array, and not if it merely allows any
  // type.
  const isList = alternativesOf(node).some(({ shape }) => shape.preferred & shape.types & Type.array);
  return isList ? bestReading([readItems(texts, node), whole], node) : whole;
}

function readFields(pairs: readonly Pair[], node: Node, decode: Escaping['decode']): Fields {
  const groups = groupsOf(pairs.map(([key, text]) => [key, decode(text)]));
  return Object.fromEntries(groups.map(([key, texts]) => [key, readRepeated(texts, memberOf(node, key))]));
}

function readItems(texts: readonly string[], node: Node, inner?: Encoding): unknown[] {
  return texts.map((text, at) =>
    inner ? readText(inner, text, memberOf(node, at), VERBATIM) : readValue(text, memberOf(node, at)),
  );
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
