import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FakeError } from '../../errors/fake-error.js';
import { clone } from '../../values/clone.js';
import { isPlainObject, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Arguments } from '../arguments.js';
import { fileError, UsageError } from '../failures.js';
import type { Streams } from '../streams.js';
import { hasKeywords } from '../../schema/json/keywords.js';
import { LinkedFiles } from './linked-files.js';
import { isModule, loadExport } from './load-module.js';
import { parseDocument } from './parse-document.js';
import { readStandardInput, readText } from './text.js';

/** Fewer than `Fake` allows, since a file with only `id` or `content` beside these is most likely data. */
const ANNOTATION = /^(\$|x-|(title|description|default|examples|deprecated)$)/;

/** What a command's FILE holds. */
export interface Input {
  /** For messages. */
  readonly name: string;
  /** What its rows might be called: the export, or the file without its endings. */
  readonly title: string | undefined;
  readonly value: unknown;
  /** The files that were read. */
  readonly paths: readonly string[];
  /** Present where the value is a JSON Schema or an OpenAPI document. */
  readonly links: LinkedFiles | undefined;
}

export async function readInput(args: Arguments, streams: Streams): Promise<Input> {
  const { file } = args;
  if (/^https?:\/\//i.test(file)) throw new UsageError(`nothing is fetched; save ${file} as a file, or pipe it to -`);
  const name = file === '-' ? 'standard input' : file;
  // References in standard input are relative to the working folder.
  const path = resolve(file);
  const stem = file === '-' ? undefined : /^[^.]+/.exec(basename(file))?.[0];

  if (isModule(file)) {
    const { name: exported, value } = await loadExport(path, name, args.text('export'));
    // Linking rewrites references, and a module's document may be frozen or shared.
    const own = isDocument(value) ? clone(value) : value;
    return link(args, { name, title: exported === 'default' ? stem : exported, value: own }, path);
  }
  args.refuse(
    ['export'],
    `is for JavaScript and TypeScript modules, and ${name} is none; choose from it with --schema`,
  );
  const value = await parseDocument(file === '-' ? await readStandardInput(streams, name) : readText(path, name), name);
  if (!isPlainObject(value) && typeof value !== 'boolean')
    throw fileError(name, `it holds ${show(value)}, which is no JSON Schema or OpenAPI document`);
  // By the letter it would allow any value, but it is far likelier to be a file of data.
  if (isPlainObject(value) && !hasKeywords(value) && !Object.keys(value).every((key) => ANNOTATION.test(key)))
    throw fileError(name, 'it has no keyword such as "type" or "openapi", so it is no JSON Schema or OpenAPI document');
  return link(args, { name, title: stem, value }, path);
}

export function isOpenApi(value: unknown): value is Fields {
  return isPlainObject(value) && ['openapi', 'swagger'].some((key) => key in value);
}

/** Puts the input's name before an error that came from what it holds. */
export function blame({ name, links }: Input, error: unknown): unknown {
  if (!(error instanceof FakeError) || error instanceof UsageError || error.code === 'INVALID_FILE') return error;
  return fileError(name, links?.explain(error.message) ?? error.message, error);
}

function isDocument(value: unknown): value is Fields {
  return isPlainObject(value) && !Object.keys(value).includes('~standard');
}

async function link(args: Arguments, input: Omit<Input, 'links' | 'paths'>, path: string): Promise<Input> {
  const { value } = input;
  if (!isDocument(value)) {
    args.refuse(['ref'], 'is for JSON Schemas and OpenAPI documents; give a builder the option "schemas"');
    return { ...input, paths: [path], links: undefined };
  }
  const links = new LinkedFiles(pathToFileURL(path).href, value);
  for (const { value: flag } of args.all('ref')) await links.supply(flag);
  await links.follow();
  return { ...input, paths: links.paths, links };
}
