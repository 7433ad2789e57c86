import { plainName, wordsOf } from '../../names/spelling.js';
import { isEqual } from '../../values/equality.js';
import { decodeLeniently, parsePointer } from '../../values/json-pointer.js';
import { getField, isObject, valueAt } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Answer, Placement } from './resource.js';
import { parametersOf, type Shape, type Shapes } from './shapes.js';

const IDS = ['id', 'uuid', 'guid', 'uid', 'sid', 'gid', 'identifier', 'pk'];
const NATURAL_KEYS = ['slug', 'key', 'code', 'number', 'name', 'username', 'login', 'handle'];

const prefixesOf = (noun: string): string[] => ['', plainName(noun), noun.split(' ').at(-1) ?? ''];
const spelt = (noun: string, names: readonly string[]): string[] =>
  names.flatMap((name) => prefixesOf(noun).map((prefix) => prefix + name));

/** The plain names of a key's field that the variable spells or that mean an id, the likeliest first. */
export function sureKeyNames(noun: string, variable: string | undefined): string[] {
  const given = plainName(variable ?? '');
  const bare = prefixesOf(noun).flatMap((prefix) => (given.startsWith(prefix) ? [given.slice(prefix.length)] : []));
  const endings = [...IDS, ...NATURAL_KEYS]
    .filter((end) => given.endsWith(end))
    .sort((one, other) => other.length - one.length);
  const likeliest = [...bare, ...spelt(noun, endings.slice(0, 1)), ...(given === 'username' ? ['login'] : [])];
  // In `/files/{file}` the variable is the id, though a record may have a `file` too.
  const isNoun = prefixesOf(noun).includes(given);
  return [...new Set([...(isNoun ? [] : likeliest), ...spelt(noun, IDS)])].filter(Boolean);
}

/** The same, and then the fields that a record without an id may go by. */
export function keyNames(noun: string, variable: string | undefined): string[] {
  // A variable called an id is not filled with a name.
  const natural = plainName(variable ?? '').endsWith('id') ? NATURAL_KEYS.slice(0, 4) : NATURAL_KEYS;
  // The variable's last word may be the field, as in `{file_sha}` or `{uploadToken}`.
  const ending = wordsOf(variable ?? '')
    .slice(1)
    .slice(-1);
  return [...sureKeyNames(noun, variable), plainName(variable ?? 'id'), ...ending, ...spelt(noun, natural)];
}

/** Finds the likeliest of `names` in any of the shapes that a record has. */
export function fieldAmong(records: readonly Shape[], names: readonly string[]): string[] | undefined {
  const found = new Map<string, string[]>();
  for (const holder of [[], ['attributes'], ['metadata'], ['sys']]) {
    for (const [name, field] of records.flatMap((record) => [...(record.at(holder)?.fields() ?? [])])) {
      if (field.isScalar && !found.has(plainName(name))) found.set(plainName(name), [...holder, name]);
    }
  }
  return names.map((name) => found.get(name)).find(Boolean);
}

/** The field that lists the same values as a variable in the path of `read` does. */
export function fieldWithValuesOf(
  read: Endpoint | undefined,
  variable: string | undefined,
  records: readonly Shape[],
  shapes: Shapes,
): string[] | undefined {
  const parameter = read && parametersOf(read).find(({ name }) => name === variable);
  const values = parameter && shapes.of(parameter.schema).keyword('enum');
  const fields = values ? records.flatMap((record) => [...record.fields()]) : [];
  const [name] = fields.find(([, field]) => isEqual(field.keyword('enum'), values)) ?? [];
  return name === undefined ? undefined : [name];
}

export function asKey(value: unknown): string | number | undefined {
  return typeof value === 'number' || (typeof value === 'string' && value !== '') ? value : undefined;
}

/** Looks for a key in a body that the document does not describe, in the record and in the usual wrappers. */
export function keyInValue(
  body: unknown,
  { record }: Placement,
  noun: string,
  names: readonly string[],
): string | number | undefined {
  const holders = [valueAt(body, record), body].filter(isObject);
  for (const holder of holders) {
    for (const [name, inner] of Object.entries(holder)) {
      const isWrapper = ['data', 'result', 'item', 'record', '0', plainName(noun)].includes(plainName(name));
      if (isWrapper && isObject(inner) && !holders.includes(inner)) holders.push(inner);
    }
  }
  // An envelope's `code` is a status, and a key mistaken for it would name somebody else's record.
  const isKey = ([name, value]: [string, unknown]): boolean =>
    asKey(value) !== undefined && !(name === 'code' && /^\d{1,3}$/.test(String(value)));
  const entries = holders.flatMap((holder) => Object.entries(holder)).filter(isKey);
  return asKey(names.map((wanted) => entries.find(([name]) => plainName(name) === wanted)).find(Boolean)?.[1]);
}

/**
 * The last segment of the answer's `Location`, unless that is the collection or, after a 202, a job. `collection` holds
 * its names.
 */
export function keyInLocation({ headers, status }: Answer, collection: readonly string[]): string | undefined {
  const location = headers?.get('location') ?? headers?.get('content-location') ?? '';
  const segments = location
    .replace(/[?#].*/s, '')
    .replace(/^\w+:\/\/[^/]*/, '')
    .replace(/\.json$/, '')
    .split('/')
    .filter(Boolean);
  const last = segments.at(-1);
  if (last === undefined || collection.includes(last)) return undefined;
  return status === 202 && !collection.includes(segments.at(-2) ?? '') ? undefined : decodeLeniently(last);
}

/** The value of a link's runtime expression, such as `$response.body#/id`, or of a text with some in braces. */
export function evaluate(expression: unknown, answer: Answer): unknown {
  if (typeof expression !== 'string') return expression;
  if (!expression.startsWith('$')) {
    const pieces = expression.split(/\{(\$[^{}]+)\}/).map((piece, at) => (at % 2 ? evaluate(piece, answer) : piece));
    return pieces.includes(undefined) ? undefined : pieces.join('');
  }
  const [, side, part, rest = ''] = /^\$(request|response)\.(body|header|path|query)[.#]?(.*)$/s.exec(expression) ?? [];
  if (part === undefined) return undefined;
  if (part === 'body') return valueAt(side === 'request' ? answer.request?.body : answer.body, parsePointer(rest));
  if (side === 'response')
    return part === 'header' && /^[\w-]+$/.test(rest) ? (answer.headers?.get(rest) ?? undefined) : undefined;
  return getField(getField(answer.request, part === 'header' ? 'headers' : part), rest);
}
