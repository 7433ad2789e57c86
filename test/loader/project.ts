import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Fake } from 'fluent-fake';
import { z } from 'zod';
import { projectWith } from '../support/installed-project.js';

const SCHEMA = 'z.object({ id: z.uuid(), name: z.string(), city: z.string(), code: z.string().regex(/^[A-Z]{3}$/) })';

/** Source text that needs `Fake` and `z` in scope. */
export const BUILD = `Fake(${SCHEMA}, { seed: 1 }).build()`;
export const EXPECTED = new Function('Fake', 'z', `return ${BUILD}`)(Fake, z);
export const IMPORTS = `import { z } from 'zod'; import { Fake } from 'fluent-fake';`;
export const PACK = 'node_modules/fluent-fake/dist/pack.cjs';

// The project has a name of its own, or else `fluent-fake` would mean the checkout around it.
export const project = (files: Record<string, string> = {}) =>
  projectWith({ 'package.json': '{ "name": "shop", "jest": { "transform": {} } }', ...files });

/** Runs Node, and gives the JSON that it prints. */
export async function node(cwd: string, args: string[], more: Record<string, string> = {}): Promise<any> {
  const inherited = Object.entries(process.env).filter(([name]) => !/^VITEST|COMPILE_CACHE/.test(name));
  const env = { ...Object.fromEntries(inherited), ...more };
  return JSON.parse((await promisify(execFile)(process.execPath, args, { cwd, env })).stdout);
}

/** Runs `body` as a module. It gives `value`, the source files that were compiled, and how many chunks had no bytecode. */
export function observe(cwd: string, body: string, env?: Record<string, string>, flags: string[] = []) {
  const program = `
    const vm = process.getBuiltinModule('node:vm');
    const seen = { sources: [], uncached: 0 };
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        // The rehearsal, which fills the cache, compiles a copy of its own.
        if (options.columnOffset) return;
        seen.sources.push(...(source.match(/(?<=^\\/\\/ )\\S+$/gm) ?? []));
        if (this.cachedDataRejected !== false) seen.uncached++;
      }
    };
    const { z } = await import('zod');
    let value;
    ${body};
    console.log(JSON.stringify({ ...seen, value }));`;
  const seen = node(cwd, [...flags, '--input-type=module', '-e', program], env);
  return seen as Promise<{ sources: string[]; uncached: number; value: unknown }>;
}
