import { readdirSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { generated } from './source-maps.mjs';

const LINKER = '\0linker';

// A bundler sees the `require` and takes the pack in. Both paths hold for a file in a build's `chunks` folder.
const OPENINGS = {
  esm: `
    import { createRequire } from 'node:module';
    import { fileURLToPath } from 'node:url';
    const load = (id) => createRequire(import.meta.url)(id);
    export const linker = openPack(
      import.meta.dirname,
      () => (typeof REQUIRE === 'function' ? REQUIRE('../../pack.cjs') : load('../../pack.cjs')),
      () => {
        // The ES module is the copy that the user's imports have already loaded.
        try { return load(fileURLToPath(import.meta.resolve('zod/v4/core'))); } catch {}
        try { return load('zod/v4/core'); } catch {}
      });`,
  cjs: `
    export const linker = openPack(
      typeof __dirname === 'string' ? __dirname : undefined,
      () => REQUIRE('../../pack.cjs'),
      () => { try { return REQUIRE('zod/v4/core'); } catch {} });`,
};

/** A plugin that replaces each of `modules` with one that takes the same exports from the pack. */
export function fromPack(entries, format, modules = [...entries.keys()]) {
  const replaced = new Map(modules.map((module) => [resolve(module), entries.get(module)]));
  const opening = `import { openPack } from ${JSON.stringify(resolve('src/loader/pack.ts'))};${OPENINGS[format]}`;
  return {
    name: 'from-pack',
    resolveId: (id) => (id === LINKER ? id : null),
    load: (id) => (id === LINKER ? opening : replaced.has(id) ? generated(moduleFor(replaced.get(id))) : null),
    // The word is hidden until now so that this build leaves the pack alone.
    renderChunk: (code) => ({ code: code.replace(/\bREQUIRE\b(?=\(| ===)/g, 'require'), map: null }),
  };
}

function moduleFor({ chunk, names, packages }) {
  const quoted = packages.map((id) => JSON.stringify(id));
  return `
    import { linker } from ${JSON.stringify(LINKER)};
    ${quoted.map((id, index) => `import * as package${index} from ${id};`).join('\n')}
    export const { ${names} } = linker.enter("${chunk}", { ${quoted.map((id, index) => `${id}: package${index}`)} });`;
}

/** The modules outside `folder` whose values its files import. */
export function importedFrom(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const imported = files.flatMap((file) => {
    const path = posix.join(folder, file.replaceAll('\\', '/'));
    const specifiers = readFileSync(path, 'utf8').matchAll(/(?:^import (?!type )[^;]*from |import\()'(\.[^']+)\.js'/gm);
    return [...specifiers].map(([, specifier]) => posix.join(path, '..', `${specifier}.ts`));
  });
  return [...new Set(imported)].filter((module) => !module.startsWith(`${folder}/`));
}
