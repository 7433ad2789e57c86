import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'rolldown';
import { lazyFaker } from './lazy-faker.mjs';
import { edited, mapCommentFor, SOURCE_MAPS, writeMap } from './source-maps.mjs';
import { zod3TypeNames } from './zod3-type-names.mjs';
import { writeFile } from './write-file.mjs';
import { privateZodGlobals } from './zod-core.mjs';

const { dependencies, peerDependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));

/** Jest supplies this module itself, whether or not it is installed. */
const JEST_GLOBALS = '@jest/globals';

/**
 * What users install stays outside the bundles. A development dependency that src imports goes inside, as Ajv does,
 * since Node takes several times longer to load a library from its many files.
 */
const INSTALLED = [...Object.keys({ ...dependencies, ...peerDependencies }), JEST_GLOBALS];

/** Writes one file for each entry, which keeps its place under src, and the chunks that they share. Gives the inputs. */
export async function writeBundle(entries, { format, folder = '.', plugin }) {
  const extension = format === 'esm' ? 'js' : 'cjs';
  const nameOf = (entry) => posix.join(entry.startsWith('src/cli/') ? '.' : folder, entry.replace(/^src\/|\.ts$/g, ''));
  const input = Object.fromEntries(entries.map((entry) => [nameOf(entry), entry]));
  const chunkFileNames = posix.join(folder, `chunks/[name]-[hash].${extension}`);
  const names = { entryFileNames: `[name].${extension}`, chunkFileNames };
  const chunks = await bundle({ input, plugins: [plugin], output: { format, ...names } });
  for (const chunk of chunks) {
    const path = `dist/${chunk.fileName}`;
    const { code, map } = edited(chunk, escapeNonAscii);
    writeFile(path, code + mapCommentFor(path));
    writeMap(path, [{ code, map, line: 0 }]);
  }
  return inputsOf(chunks);
}

export async function bundle({ plugins, output, ...options }) {
  const isExternal = (id) =>
    id.startsWith('node:') || INSTALLED.some((name) => id === name || id.startsWith(`${name}/`));
  const result = await build({
    ...options,
    external: (id) => !id.startsWith('zod/') && isExternal(id),
    plugins: [...plugins, lazyFaker, zod3TypeNames, privateZodGlobals],
    makeAbsoluteExternalsRelative: false,
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
    write: false,
    output: { strict: output.format === 'cjs', comments: { jsdoc: false }, ...SOURCE_MAPS, ...output },
  });
  return result.output.filter(({ type }) => type === 'chunk');
}

export function inputsOf(chunks) {
  return chunks.flatMap(({ moduleIds }) => moduleIds.map((id) => id.replaceAll('\\', '/')));
}

/** One character outside ASCII makes Node decode and parse the whole file by a slower way. */
export function escapeNonAscii(text) {
  text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
