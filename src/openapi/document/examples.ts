import { decodeLeniently } from '../../values/json-pointer.js';
import type { Fields } from '../../values/records.js';
import { kindOf } from '../wire/media-types.js';
import { parseJson } from '../wire/text-values.js';
import { fieldsOf } from './fields.js';
import type { References } from './references.js';

/** The examples of a parameter, or of a body of the given media type. */
export function examplesIn(holder: Fields, references: References, mediaType?: string): unknown[] {
  const named = Object.values(fieldsOf(holder.examples)).flatMap((entry) => {
    const { dataValue, value, serializedValue: text } = references.resolve(entry);
    if (dataValue !== undefined) return [dataValue];
    if (value !== undefined || typeof text !== 'string') return [value];
    return mediaType === undefined ? parameterReadings(text, holder) : bodyReadings(text, mediaType);
  });
  return [holder.example, ...named].filter((value) => value !== undefined);
}

export function namedExamplesIn(holder: Fields, references: References, mediaType: string): Map<string, unknown[]> {
  const entries = Object.entries(fieldsOf(holder.examples));
  return new Map(entries.map(([name, entry]) => [name, examplesIn({ examples: { entry } }, references, mediaType)]));
}

// A text may stand for several values. All are offered, since only the examples that fit the schema are used.

function parameterReadings(serialised: string, { name, in: location, style }: Fields): unknown[] {
  const isEscaped = location !== undefined && location !== 'header' && style !== 'cookie';
  const texts = serialised
    .split('&')
    .map((pair) => (pair.startsWith(`${name}=`) ? pair.slice(`${name}=`.length) : pair));
  const decode = (text: string): string => (isEscaped ? decodeLeniently(text) : text);
  const elements = texts.flatMap((text) => text.split(',')).map(decode);
  const whole = decode(texts.join('&'));
  return [whole, parseJson(whole), elements, elements.map(typed)];
}

function bodyReadings(text: string, mediaType: string): unknown[] {
  const kind = kindOf(mediaType);
  if (kind === 'json') return [parseJson(text)];
  if (kind === 'form') {
    const pairs = [...new URLSearchParams(text)];
    return [Object.fromEntries(pairs), Object.fromEntries(pairs.map(([name, field]) => [name, typed(field)]))];
  }
  // JSON Lines and JSON text sequences hold one record on each line.
  const lines = text.replaceAll('\x1e', '').trim().split('\n');
  return [text, ...(mediaType.includes('json') ? [lines.map(typed)] : [])];
}

function typed(text: string): unknown {
  return parseJson(text) ?? text;
}
