import { pathToFileURL } from 'node:url';
import { tableSourceOf } from '../../../collections/table-source.js';
import { suggest } from '../../../errors/suggest.js';
import { getField, isObject, isPlainObject, type Fields } from '../../../values/records.js';
import { fileError, hasCode } from '../../failures.js';
import { hasKeywords } from '../../../schema/json/keywords.js';
import { addFilesOfLoader } from './files-read.js';
import { moduleError } from './module-error.js';
import { readText } from '../text.js';

/** Imports that a bundler takes and Node refuses, before it has run any code. */
const BUNDLER_IMPORTS = [
  'ERR_UNKNOWN_FILE_EXTENSION',
  'ERR_MODULE_NOT_FOUND',
  'ERR_UNSUPPORTED_DIR_IMPORT',
  'ERR_IMPORT_ASSERTION_TYPE_MISSING',
  'ERR_IMPORT_ATTRIBUTE_MISSING',
];

export function isModule(file: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(file);
}

/** Runs the module and gives the export that is named, or else the default or only usable one. `read` gains its files. */
export async function loadExport(
  path: string,
  name: string,
  wanted: string | undefined,
  read: Set<string>,
): Promise<{ readonly name: string; readonly value: unknown }> {
  const exports = exportsOf(await run(path, name, read));
  const usable = Object.keys(exports).filter((key) => isUsable(exports[key]));
  const chosen = wanted ?? (usable.includes('default') ? 'default' : usable.length === 1 ? usable[0] : undefined);
  if (chosen !== undefined && Object.hasOwn(exports, chosen)) return { name: chosen, value: exports[chosen] };
  if (wanted !== undefined) throw fileError(name, `it has no export "${wanted}"; ${suggest(wanted, usable)}`);
  if (usable.length > 0) throw fileError(name, `it exports ${usable.join(', ')}; choose one with --export`);
  throw fileError(name, 'it exports no schema, builder or dataset; export one, without calling build()');
}

async function run(path: string, name: string, read: Set<string>): Promise<unknown> {
  const source = readText(path, name);
  const { stackTraceLimit } = Error;
  // The user's file may lie below many frames of a library.
  Error.stackTraceLimit = 100;
  try {
    if (/\.[cm]?js$/i.test(path)) {
      try {
        return { ...((await import(pathToFileURL(path).href)) as Fields) };
      } catch (error) {
        // Node gives no place for a syntax error, and does not read UTF-16.
        if (!isUnparsed(error) && !hasCode(error, ...BUNDLER_IMPORTS)) throw error;
      }
    }
    const loaded = await (await import('./transpile.js')).transpileAndRun(source, path, read);
    // As Node would have given it.
    return /\.c?js$/i.test(path) && !getField(loaded, '__esModule') ? { default: loaded } : loaded;
  } catch (error) {
    throw moduleError(error, path, name);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    addFilesOfLoader(read);
  }
}

/** A syntax error with a frame in some file came from code that ran, which must not run again. */
function isUnparsed(error: unknown): boolean {
  return error instanceof SyntaxError && /\bnode:/.test(/^\s+at .*/m.exec(error.stack ?? '')?.[0] ?? 'node:');
}

/** CommonJS gives all its exports as one default. */
function exportsOf(loaded: unknown): Fields {
  if (isTyped(loaded)) return { default: loaded };
  const exports = { ...(loaded as Fields) };
  const { default: main } = exports;
  const isBundle = isPlainObject(main) && !isTyped(main) && (!isUsable(main) || Object.values(main).some(isTyped));
  return isBundle ? { ...exports, default: undefined, ...main } : exports;
}

/** A builder, a dataset, or the schema of some library. */
function isTyped(value: unknown): boolean {
  return (
    tableSourceOf(value) !== undefined || ((isObject(value) || typeof value === 'function') && '~standard' in value)
  );
}

function isUsable(value: unknown): boolean {
  return isTyped(value) || (isPlainObject(value) && hasKeywords(value));
}
