import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { getField, isObject, isPlainObject, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Body } from '../wire/bodies.js';
import { fileTypeOf } from '../wire/files.js';
import { mayBe } from '../wire/text-values.js';
import { sampleFile } from './sample-files.js';

const CSV = /^(text|application)\/(x-)?csv\b/i;
const PEOPLE = {
  title: 'people',
  type: 'array',
  minItems: 3,
  items: {
    type: 'object',
    required: ['id', 'name', 'email'],
    properties: { id: { type: 'integer' }, name: { type: 'string' }, email: { type: 'string', format: 'email' } },
  },
};

/** A real file in place of a generated body, if the media type or the schema names a known kind and the schema takes it. */
export function fileBody({ fake }: Contract, type: string, node: Node, seed: string): Body | undefined {
  const kind = /^application\/octet-stream/i.test(type) ? (fileTypeOf(node) ?? type) : type;
  const isText = mayBe(node, 'string');
  if (CSV.test(kind)) {
    const table = isText ? csvBody(kind, fake(PEOPLE, { seed }).buildInput()) : undefined;
    return table && fits(node, table.text) ? { ...table, type } : undefined;
  }
  const text = sampleFile(kind)?.text;
  if (text === undefined || (isText ? !fits(node, text) : !mayBe(node, 'object') && !mayBe(node, 'array')))
    return undefined;
  return { type, text, bytes: new Blob([Uint8Array.from(text, (byte) => byte.charCodeAt(0))]) };
}

/** Writes records as a table with a line of names, if the media type is CSV. */
export function csvBody(type: string, value: unknown): Body | undefined {
  if (!CSV.test(type) || !isObject(value)) return undefined;
  const rows = [value].flat().map((row): Fields => (isPlainObject(row) ? row : { value: row }));
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [names, ...rows.map((row) => names.map((name) => getField(row, name)))];
  return { type, text: rows.length === 0 ? '' : lines.map((cells) => `${cells.map(cellOf).join(',')}\r\n`).join('') };
}

function cellOf(value: unknown): string {
  const text = isObject(value) ? JSON.stringify(value) : String(value ?? '');
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function extensionOf(type: string): string {
  return (
    sampleFile(type)?.extension ?? /\b(csv|json|xml|html)\b/.exec(type)?.[1] ?? (/^text/.test(type) ? 'txt' : 'bin')
  );
}
