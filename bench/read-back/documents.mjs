import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { filesUnder } from '../schema-files.mjs';

const MOST_BYTES = 3_000_000;

const digestOf = (name) => createHash('sha256').update(name).digest('hex');
const shuffled = (names) => [...names].sort((one, other) => (digestOf(one) < digestOf(other) ? -1 : 1));
const providerOf = (name) => name.replace(/\/.*/, '').replace(/\.json$/, '');

/** The name of one document for each provider. Ordering by the names' digests favours nobody and never changes. */
export function documentsIn(folder) {
  const names = filesUnder(folder, /\.json$/)
    .filter((file) => statSync(file).size < MOST_BYTES)
    .map((file) => relative(folder, file).replaceAll(sep, '/'))
    .filter((name) => !name.startsWith('_'));
  return shuffled(new Set(names.map(providerOf))).map(
    (provider) => shuffled(names.filter((name) => providerOf(name) === provider))[0],
  );
}

/** A path without the names of its variables, a final slash or `.json`. */
export const outlineOf = (path) => path.replace(/\{[^{}]*\}/g, '{}').replace(/(\/|\.json)$/, '');
export const variablesOf = (path) => [...path.matchAll(/\{([^{}]*)\}/g)].map(([, name]) => name);

/** Each POST on a collection that has a GET on its item. Only the paths decide, and the library has no say. */
export function pairsOf(operations) {
  const find = (method, outline) => operations.find((one) => one.method === method && outlineOf(one.path) === outline);
  return operations.flatMap((create) => {
    const outline = outlineOf(create.path);
    const read = create === find('POST', outline) && !outline.endsWith('{}') && find('GET', `${outline}/{}`);
    return read ? [{ create, read, list: find('GET', outline) }] : [];
  });
}
