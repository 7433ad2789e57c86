import { FakeError, messageOf } from '../../errors/fake-error.js';
import { badArgument } from '../../fluent/arguments.js';
import { freshSeed } from '../../generators/seed.js';
import { tagOf } from '../../values/copy-built-in.js';
import { decodeText } from '../../values/decode-text.js';
import { isObject } from '../../values/records.js';
import { readScenario, stringifyScenario, type ScenarioSchema } from './text.js';
import { refuseExtra } from '../arity.js';

/** A path, or a `file:` URL. */
type Location = string | { readonly href: string };

/**
 * Writes built values to a file, making its folder if need be. A reader sees the old file or the new, never a part.
 * @example saveScenario('scenarios/shop.json', shop.build());
 */
export function saveScenario(file: Location, data: object, ...extra: never[]): void {
  refuseExtra('saveScenario', extra);
  const path = pathOf('saveScenario', file);
  const text = stringifyScenario(data);
  try {
    replaceFile(path, text);
  } catch (cause) {
    const problem = `${path} cannot be written (${messageOf(cause)}); give a file in a folder that you may write to`;
    throw new FakeError('INVALID_FILE', problem, { cause });
  }
}

/**
 * The values in a scenario file, checked against `schema` where one is given.
 * @example const { users } = loadScenario('scenarios/shop.json', z.object({ users: z.array(User) }));
 */
export function loadScenario<Data = unknown>(file: Location, schema?: ScenarioSchema<Data>, ...extra: never[]): Data {
  refuseExtra('loadScenario', extra);
  const path = pathOf('loadScenario', file);
  let bytes: Uint8Array;
  try {
    bytes = process.getBuiltinModule('node:fs').readFileSync(path);
  } catch (cause) {
    const problem = `${path} cannot be read (${messageOf(cause)}); check the path, and that it was saved first`;
    throw new FakeError('INVALID_FILE', problem, { cause });
  }
  // Jest's jsdom environment has no TextDecoder of its own.
  const text = decodeText(bytes, process.getBuiltinModule('node:util').TextDecoder as typeof TextDecoder);
  if (text !== undefined) return readScenario(text, schema, path) as Data;
  const problem = 'is not whole text in UTF-8 or UTF-16, so it is cut short, in another encoding, or not a scenario';
  throw new FakeError('INVALID_FILE', `${path} ${problem}; save it again as UTF-8`);
}

// This file loads Node's modules with `getBuiltinModule` and not `import`, so that browser bundlers do not look for
// them.
function pathOf(step: string, file: unknown): string {
  if (typeof process === 'undefined' || typeof process.getBuiltinModule !== 'function') {
    const remedy = 'elsewhere, use stringifyScenario and parseScenario';
    throw new FakeError('INVALID_FILE', `${step} needs the file system of Node 20.19 or later; ${remedy}`);
  }
  if (typeof file === 'string' && file !== '') return file;
  if (isObject(file) && tagOf(file) === 'URL' && file.protocol === 'file:')
    return process.getBuiltinModule('node:url').fileURLToPath(String(file));
  throw badArgument(step, 'a path or a file: URL', file);
}

function replaceFile(path: string, text: string): void {
  const fs = process.getBuiltinModule('node:fs');
  const { dirname, join } = process.getBuiltinModule('node:path');
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  // Renaming onto a link would replace the link and leave its file stale.
  const target = old ? fs.realpathSync(path) : path;
  fs.mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.scenario-${freshSeed().toString(36)}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: 'wx', flush: true, mode: old?.mode });
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}
