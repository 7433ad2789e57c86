import { readFileSync } from 'node:fs';
import { build } from 'rolldown';
import { lazyFaker } from './lazy-faker.mjs';
import { zod3TypeNames } from './zod3-type-names.mjs';
import { writeFile } from './write-file.mjs';

const { dependencies, peerDependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));

/** Jest supplies this module itself, whether or not it is installed. */
const JEST_GLOBALS = '@jest/globals';

/**
 * What users install stays outside the bundles. A development dependency that src imports goes inside, as Ajv does,
 * since Node takes several times longer to load a library from its many files.
 */
const INSTALLED = [...Object.keys({ ...dependencies, ...peerDependencies }), JEST_GLOBALS];

export function bundleModules(entries) {
  return bundle(entries, { format: 'esm', folder: 'dist', extension: 'js' });
}

export function bundleCommonJs(entries) {
  return bundle(entries, { format: 'cjs', folder: 'dist/cjs', extension: 'cjs' });
}

/** Entries keep their place under src, and share chunks. Gives the files that went in. */
async function bundle(entries, { format, folder, extension }) {
  const isExternal = (id) =>
    id.startsWith('node:') || INSTALLED.some((name) => id === name || id.startsWith(`${name}/`));
  const { output } = await build({
    input: Object.fromEntries(entries.map((entry) => [entry.replace(/^src\/|\.ts$/g, ''), entry])),
    external: (id) => id !== 'zod/v3' && isExternal(id),
    plugins: [lazyFaker, zod3TypeNames],
    makeAbsoluteExternalsRelative: false,
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
    write: false,
    output: {
      format,
      strict: format === 'cjs',
      comments: { jsdoc: false },
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `chunks/[name]-[hash].${extension}`,
    },
  });
  for (const { fileName, code } of output) writeFile(`${folder}/${fileName}`, asAscii(code));
  return output.flatMap(({ moduleIds }) => moduleIds.map((id) => id.replaceAll('\\', '/')));
}

/** One character outside ASCII makes Node decode and parse the whole file by a slower way. */
function asAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
