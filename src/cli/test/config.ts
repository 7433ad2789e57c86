import { resolve } from 'node:path';
import type { TestOptions } from '../../openapi/testing/types.js';
import { isPlainObject, type Fields } from '../../values/records.js';
import { badValue, type Arguments } from '../arguments.js';
import { fileError } from '../failures.js';
import { watchFilesRead } from '../input/modules/files-read.js';
import { isModule, runModule } from '../input/modules/load-module.js';

/** The options that `--config` exports, as one object or each by its name. `read` gains the module's files. */
export async function loadConfig(
  args: Arguments,
  read: Set<string>,
  example = '{ beforeRequest(request) { … } }',
): Promise<TestOptions> {
  const file = args.text('config');
  if (file === undefined) return {};
  if (!isModule(file)) throw badValue('config', 'a JavaScript or TypeScript module', file);
  read.add(resolve(file));
  if (args.has('report')) watchFilesRead(read);
  const options = optionsIn(await runModule(resolve(file), file, read));
  if (options && Object.keys(options).length > 0) return options;
  throw fileError(file, `it exports no options; write, for example, export default ${example}`);
}

/** A module that was compiled to CommonJS has its default export inside another. */
function optionsIn(exports: unknown): Fields | undefined {
  const { default: main, ...named } = { ...(exports as Fields) };
  if (main !== undefined && !isPlainObject(main)) return undefined;
  const own = Object.entries(named).filter(([name]) => !['__esModule', 'module.exports'].includes(name));
  return { ...Object.fromEntries(own), ...(main && optionsIn(main)) };
}
