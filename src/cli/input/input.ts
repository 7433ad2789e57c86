import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FakeError } from '../../errors/fake-error.js';
import { clone } from '../../values/clone.js';
import { isPlainObject, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Arguments } from '../arguments.js';
import { fileError, UsageError } from '../failures.js';
import type { Streams } from '../streams.js';
import { InputBudget } from './input-budget.js';
import { crdsIn } from './crd.js';
import { watchFilesRead } from './modules/files-read.js';
import { LinkedFiles } from './linked-files.js';
import { isModule, loadExport } from './modules/load-module.js';
import { parseDocument } from './parse-document.js';
import { isPointer, looksLikeSchema } from './pointer.js';
import { readStandardInput, readText } from './text.js';

/** What a command's FILE holds. */
export interface Input {
  /** The input's name in error messages. */
  readonly name: string;
  /** The default SQL table name: the export's name, or the file's without its extensions. */
  readonly title: string | undefined;
  readonly value: unknown;
  /** The files that have been read. It grows where a module's callbacks read more. */
  readonly paths: ReadonlySet<string>;
  /** Present where the value is a JSON Schema or an OpenAPI document. */
  readonly links: LinkedFiles | undefined;
}

interface InputOptions {
  /** Gains the files that are read, even if the input turns out to be broken. */
  readonly paths?: Set<string>;
  /** Recognises the exports that the command prefers to any other, and takes as they are. */
  readonly isPreferred?: (value: unknown) => boolean;
}

export async function readInput(args: Arguments, streams: Streams, options: InputOptions = {}): Promise<Input> {
  const { file } = args;
  if (/^https?:\/\//i.test(file)) throw new UsageError(`nothing is fetched; save ${file} as a file, or pipe it to -`);
  const name = file === '-' ? 'standard input' : file;
  // References in standard input are relative to the working folder.
  const path = resolve(file);
  const stem = file === '-' ? undefined : /^[^.]+/.exec(basename(file))?.[0];
  const budget = new InputBudget();
  const { paths = new Set<string>(), isPreferred } = options;
  paths.add(path);

  if (isModule(file)) {
    if (args.has('out', 'report')) watchFilesRead(paths);
    const { name: exported, value } = await loadExport(path, name, args.text('export'), paths, isPreferred);
    if (isPreferred?.(value)) return { name, title: stem, value, paths, links: undefined };
    // The document is copied because linking rewrites its references, and a module's export may be frozen or shared.
    const own = isDocument(value) ? clone(value) : value;
    return link(
      args,
      { name, title: exported === 'default' ? stem : exported, value: own, paths },
      pathToFileURL(path).href,
      budget,
    );
  }
  args.refuse(
    ['export'],
    `is for JavaScript and TypeScript modules, and ${name} is not one; choose from it with --schema`,
  );
  const text = file === '-' ? await readStandardInput(streams, name, budget) : readText(path, name, budget);
  const value = await parseDocument(text, name, budget);
  if (!isPlainObject(value) && typeof value !== 'boolean')
    throw fileError(name, `it holds ${show(value)}, which is no JSON Schema or OpenAPI document`);
  if (!looksLikeSchema(value) && crdsIn(value).length === 0 && !isPointer(args.text('schema') ?? ''))
    throw fileError(
      name,
      'it has no keyword such as "type" or "openapi", so it is not a JSON Schema or OpenAPI document',
    );
  return link(args, { name, title: stem, value, paths }, pathToFileURL(path).href, budget);
}

export function isOpenApi(value: unknown): value is Fields {
  return isPlainObject(value) && ['openapi', 'swagger'].some((key) => key in value);
}

/** Puts the input's name before an error that came from what it holds. */
export function withInputName({ name, links }: Input, error: unknown): unknown {
  if (!(error instanceof FakeError) || error instanceof UsageError || error.code === 'INVALID_FILE') return error;
  return fileError(name, links?.explain(error.message) ?? error.message, error);
}

function isDocument(value: unknown): value is Fields {
  return isPlainObject(value) && !Object.keys(value).includes('~standard');
}

export async function link(
  args: Arguments,
  input: Omit<Input, 'links'> & { readonly paths: Set<string> },
  url: string,
  budget: InputBudget,
): Promise<Input> {
  const { value } = input;
  if (!isDocument(value)) {
    args.refuse(['ref'], 'is for JSON Schemas and OpenAPI documents; give a builder the option "schemas"');
    return { ...input, links: undefined };
  }
  const links = new LinkedFiles(url, value, budget);
  for (const { value: flag } of args.all('ref')) await links.supply(flag);
  await links.follow();
  for (const linked of links.paths) input.paths.add(linked);
  return { ...input, links };
}
