import { pathToFileURL } from 'node:url';
import { tabulatorOf } from '../../collections/tabulator.js';
import { messageOf } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import { fileError, hasCode } from '../failures.js';
import { readText } from './text.js';

const TELLING_KEYS = '$schema $ref type properties enum allOf anyOf oneOf openapi swagger'.split(' ');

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
  const url = pathToFileURL(path).href;
  try {
    if (/\.[cm]?js$/i.test(path)) {
      try {
        return { ...((await import(url)) as Fields) };
      } catch (error) {
        // Node gives no place for a syntax error, and reads neither UTF-16 nor an imported TypeScript file.
        if (!isUnparsed(error) && !hasCode(error, 'ERR_UNKNOWN_FILE_EXTENSION')) throw error;
      }
    }
    const { createJiti } = await import('jiti');
    const jiti = createJiti(url, { fsCache: false, interopDefault: false, jsx: /x$/i.test(path) });
    return await jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
  } catch (error) {
    const [problem = ''] = messageOf(error).split(/\n(?:Require stack:| *\/| *[A-Z]:\\)/);
    throw fileError(`${name}${placeOf(error, path)}`, problem.replace(`${path}: `, ''), error);
  }
}

/** A syntax error with a frame in some file came from code that ran, which must not run again. */
function isUnparsed(error: unknown): boolean {
  return error instanceof SyntaxError && /\bnode:/.test(/^\s+at .*/m.exec(error.stack ?? '')?.[0] ?? 'node:');
}

/** Such as `:3:14`, where the error passed through the module itself. */
function placeOf(error: unknown, path: string): string {
  const trace = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const places = [path, pathToFileURL(path).href].map((name) => /^(:\d+){1,2}/.exec(trace.split(name)[1] ?? '')?.[0]);
  return places.find((place) => place !== undefined) ?? '';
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
  return isTyped(value) || (isPlainObject(value) && TELLING_KEYS.some((key) => key in value));
}
