import { extname, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Jiti } from 'jiti';
import { tabulatorOf } from '../../collections/tabulator.js';
import { messageOf } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import { fileError, hasCode } from '../failures.js';
import { hasKeywords } from '../../schema/json/keywords.js';
import { readText } from './text.js';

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

/** Runs the module and gives the export that is named, or else the default or only usable one. */
export async function loadExport(
  path: string,
  name: string,
  wanted: string | undefined,
): Promise<{ readonly name: string; readonly value: unknown }> {
  const exports = exportsOf(await run(path, name));
  const usable = Object.keys(exports).filter((key) => isUsable(exports[key]));
  const chosen = wanted ?? (usable.includes('default') ? 'default' : usable.length === 1 ? usable[0] : undefined);
  if (chosen !== undefined && Object.hasOwn(exports, chosen)) return { name: chosen, value: exports[chosen] };
  if (wanted !== undefined) throw fileError(name, `it has no export "${wanted}"; ${suggest(wanted, usable)}`);
  if (usable.length > 0) throw fileError(name, `it exports ${usable.join(', ')}; choose one with --export`);
  throw fileError(name, 'it exports no schema, builder or dataset; export one, without calling build()');
}

async function run(path: string, name: string): Promise<unknown> {
  const source = readText(path, name);
  try {
    if (/\.[cm]?js$/i.test(path)) {
      try {
        return { ...((await import(pathToFileURL(path).href)) as Fields) };
      } catch (error) {
        // Node gives no place for a syntax error, and does not read UTF-16.
        if (!isUnparsed(error) && !hasCode(error, ...BUNDLER_IMPORTS)) throw error;
      }
    }
    return await transpileAndRun(source, path);
  } catch (error) {
    const [problem = ''] = messageOf(error).split(/\n(?:Require stack:| *\/| *[A-Z]:\\)/);
    throw fileError(placeOf(error, path, name), problem.replace(`${path}: `, '').replace(/^ParseError: /, ''), error);
  }
}

async function transpileAndRun(source: string, path: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const loaderWith = (tsconfigPaths: boolean): Jiti =>
    createJiti(pathToFileURL(path).href, {
      fsCache: false,
      interopDefault: false,
      tsconfigPaths,
      jsx: /x$/i.test(path),
    });
  const runBy = async (jiti: Jiti): Promise<unknown> =>
    jiti.evalModule(source, { filename: path, ext: extname(path).toLowerCase(), async: true, forceTranspile: true });
  try {
    return runBy(loaderWith(true));
  } catch (tsconfigError) {
    // A tsconfig that cannot be read matters only to a module that needs its paths.
    return runBy(loaderWith(false)).catch((cause: unknown) => {
      if (!hasCode(cause, 'MODULE_NOT_FOUND')) throw cause;
      const [problem] = messageOf(cause).split('\n');
      throw new Error(`${problem}, and tsconfig.json cannot be used: ${messageOf(tsconfigError)}`, { cause });
    });
  }
}

/** A syntax error with a frame in some file came from code that ran, which must not run again. */
function isUnparsed(error: unknown): boolean {
  return error instanceof SyntaxError && /\bnode:/.test(/^\s+at .*/m.exec(error.stack ?? '')?.[0] ?? 'node:');
}

/** The file that could not be parsed, which may be an imported one; else where the error passed through the module. */
function placeOf(error: unknown, path: string, name: string): string {
  const [, file, line, column] = /^ParseError: [^]*\n *(.+):(\d+):(\d+)$/.exec(messageOf(error)) ?? [];
  // The parser counts columns from 0.
  if (file) return `${relative(file, path) === '' ? name : relative('', file)}:${line}:${Number(column) + 1}`;
  const trace = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const places = [path, pathToFileURL(path).href].map((own) => /^(:\d+){1,2}/.exec(trace.split(own)[1] ?? '')?.[0]);
  return name + (places.find((place) => place !== undefined) ?? '');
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
  return tabulatorOf(value) !== undefined || ((isObject(value) || typeof value === 'function') && '~standard' in value);
}

function isUsable(value: unknown): boolean {
  return isTyped(value) || (isPlainObject(value) && hasKeywords(value));
}
