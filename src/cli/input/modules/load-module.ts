import { pathToFileURL } from 'node:url';
import { tableSourceOf } from '../../../collections/table-source.js';
import { suggest } from '../../../errors/suggest.js';
import { getField, isObject, isPlainObject, type Fields } from '../../../values/records.js';
import { fileError, hasCode } from '../../failures.js';
import { isSchemaClass } from '../../../schema/classes/read-class.js';
import { hasKeywords } from '../../../schema/json/keywords.js';
import { addFilesOfLoader } from './files-read.js';
import { moduleError } from './module-error.js';
import { readText } from '../text.js';

/**
 * Node's error codes for imports that only a bundler resolves. They arise before any code runs, so the module can
 * safely be retried transpiled.
 */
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

/**
 * Runs the module and gives the export that is named, or else the default or only usable one. `read` gains its files.
 * Without a default export, those that `isPreferred` accepts come before all others.
 */
export async function loadExport(
  path: string,
  name: string,
  wanted: string | undefined,
  read: Set<string>,
  isPreferred: (value: unknown) => boolean = () => false,
): Promise<{ readonly name: string; readonly value: unknown }> {
  const exports = exportsOf(await runModule(path, name, read), isPreferred);
  const named = (test: (value: unknown) => boolean): string[] =>
    Object.keys(exports).filter((key) => test(exports[key]));
  // A class is often exported beside the schema that it is made from, which is then the one meant.
  const schemas = named(named(isUsable).length > 0 ? isUsable : isSchemaClass);
  const preferred = named(isPreferred);
  const usable = preferred.length > 0 && !schemas.includes('default') ? preferred : schemas;
  const chosen = wanted ?? (usable.includes('default') ? 'default' : usable.length === 1 ? usable[0] : undefined);
  if (chosen !== undefined && Object.hasOwn(exports, chosen)) return { name: chosen, value: exports[chosen] };
  if (wanted !== undefined) throw fileError(name, `it has no export "${wanted}"; ${suggest(wanted, usable)}`);
  if (usable.length > 0) throw fileError(name, `it exports ${usable.join(', ')}; choose one with --export`);
  throw fileError(name, 'it exports no schema, builder or dataset; export one, without calling build()');
}

/** Runs the module and gives all its exports. `read` gains its files. */
export async function runModule(path: string, name: string, read: Set<string>): Promise<unknown> {
  const source = readText(path, name);
  const { stackTraceLimit } = Error;
  // The limit is raised because the frame of the user's file may lie below many frames of a library.
  Error.stackTraceLimit = 100;
  try {
    if (/\.[cm]?js$/i.test(path)) {
      try {
        return { ...((await import(pathToFileURL(path).href)) as Fields) };
      } catch (error) {
        // A syntax error is retried with the transpiler, which reports its position and can read UTF-16.
        if (!isUnparsed(error) && !hasCode(error, ...BUNDLER_IMPORTS)) throw error;
      }
    }
    const loaded = await (await import('./transpile.js')).transpileAndRun(source, path, read);
    // Node presents a CommonJS module's exports as the default export, so the transpiled result does the same.
    return /\.c?js$/i.test(path) && !getField(loaded, '__esModule') ? { default: loaded } : loaded;
  } catch (error) {
    throw moduleError(error, path, name);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    addFilesOfLoader(read);
  }
}

/**
 * Whether Node failed to parse the module. A syntax error thrown from a user's file means that code has run, and it
 * must not run twice.
 */
function isUnparsed(error: unknown): boolean {
  return error instanceof SyntaxError && /\bnode:/.test(/^\s+at .*/m.exec(error.stack ?? '')?.[0] ?? 'node:');
}

/** The module's exports by name. CommonJS exports arrive as one default object, which is unpacked. */
function exportsOf(loaded: unknown, isPreferred: (value: unknown) => boolean): Fields {
  if (isTyped(loaded) || isPreferred(loaded)) return { default: loaded };
  const exports = { ...(loaded as Fields) };
  const { default: main } = exports;
  if (isPreferred(main)) return exports;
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
