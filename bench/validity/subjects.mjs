import { pathToFileURL } from 'node:url';
import { filesUnder, readJson } from '../schema-files.mjs';

export const JSON_SCHEMA = 'JSON Schema';
export const ZOD = 'Zod';
export const LANGUAGES = [JSON_SCHEMA, ZOD];

const exportsOf = (file) => import(pathToFileURL(file).href);

/** A subject says where a schema is, because a Zod schema cannot be sent to a worker. */
export async function findSubjects(folder) {
  const subjects = filesUnder(folder, /\.json$/).map((file) => ({ language: JSON_SCHEMA, file }));
  const seen = new Set();
  for (const file of filesUnder(folder, /\.m?js$/)) {
    for (const [name, value] of Object.entries(await exportsOf(file))) {
      if (value?.['~standard']?.vendor !== 'zod' || seen.has(value)) continue;
      seen.add(value);
      subjects.push({ language: ZOD, file, name });
    }
  }
  return subjects;
}

/** A JSON Schema is read anew each time, so that a generator that changes it cannot sway the referee. */
export async function schemaOf({ language, file, name }) {
  return language === ZOD ? (await exportsOf(file))[name] : readJson(file);
}
