import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { bundle, escapeNonAscii, inputsOf } from './bundles.mjs';
import { chunksLoadedBy, ownChunkOf, sharedChunks } from './chunk-names.mjs';
import { FIRST_USES, ORDINARY, REHEARSAL } from './first-uses.mjs';
import { makeReferencesLazy } from './lazy-references.mjs';
import { edited, mapCommentFor, writeMap } from './source-maps.mjs';
import { writeFile } from './write-file.mjs';
import { installedZodCore } from './zod-core.mjs';

const PACK = 'dist/pack.cjs';
const ENTRY = '\0entry:';

/** An entry stands apart from its module's chunk, so that it exports only what its module does. */
const entryModules = {
  name: 'entry-modules',
  resolveId: (id) => (id.startsWith(ENTRY) ? id : null),
  load: (id) => (id.startsWith(ENTRY) ? `export * from ${JSON.stringify(resolve(id.slice(ENTRY.length)))};` : null),
};

/**
 * Writes dist/pack.cjs, which holds the library as chunks that src/loader runs on first use. For each of `modules`, it
 * gives the chunk that exports it, the names of the exports, and the installed packages that it may reach.
 */
export async function writePack(modules) {
  const entries = [...modules, REHEARSAL, ORDINARY];
  const chunks = await split(entries, sharedChunks(await split(entries, ownChunkOf)));
  const { code, maps } = packOf(chunks);
  writeFile(PACK, code);
  writeMap(PACK, maps);
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const entryOf = (chunk) => ({ chunk: chunk.fileName, names: chunk.exports, packages: packagesOf(chunk, byName) });
  return {
    inputs: inputsOf(chunks),
    entries: new Map(modules.map((module) => [module, entryOf(byName.get(`${module}.js`))])),
  };
}

function split(modules, chunkOf) {
  const name = (id) => (id.startsWith(ENTRY) ? null : chunkOf(id));
  return bundle({
    input: Object.fromEntries(modules.map((module) => [module, ENTRY + module])),
    plugins: [entryModules, installedZodCore],
    preserveEntrySignatures: 'allow-extension',
    output: {
      format: 'cjs',
      entryFileNames: '[name].js',
      chunkFileNames: '[name].js',
      sanitizeFileName: (name) => name.replace('\0', ''),
      generatedCode: { symbols: false },
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name, debugName: 'chunks' }] },
    },
  });
}

/** The file is a CommonJS module, and its first line tells where each chunk is, so that one can be compiled alone. */
function packOf(chunks) {
  const places = {};
  const maps = [];
  let code = 'module.exports = {\n';
  let line = 2;
  for (const chunk of chunks) {
    const body = edited(chunk, (text) => (makeReferencesLazy(text, chunk), escapeNonAscii(text)));
    const text = ` function (require, exports) { "use strict";\n${body.code}\n} `;
    maps.push({ ...body, line: line + 2 });
    code += `${JSON.stringify(chunk.fileName)}:\n`;
    places[chunk.fileName] = [code.length, code.length + text.length, line + 1];
    line += text.split('\n').length + 1;
    code += `${text},\n`;
  }
  code += `};\n${mapCommentFor(PACK)}`;
  const rehearsed = chunksLoadedBy(FIRST_USES.zod, chunks).map(({ fileName }) => fileName);
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 12);
  return { code: `//${JSON.stringify({ length: code.length, hash, rehearsed, chunks: places })}\n${code}`, maps };
}

function packagesOf(entry, byName) {
  const reached = new Set([entry.fileName]);
  for (const name of reached) for (const imported of byName.get(name)?.imports ?? []) reached.add(imported);
  return [...reached].filter((name) => !byName.has(name));
}
