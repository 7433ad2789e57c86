import { compileFunction } from 'node:vm';
import * as core from 'zod/v4/core';
import { FIRST_USES } from './first-uses.mjs';
import { makeReferencesLazy } from './lazy-references.mjs';
import { edited } from './source-maps.mjs';

/** Names a chunk after its one module: the path under src or node_modules, without the extension. */
export function ownChunkOf(id) {
  // Zod's modules import each other, and are needed together.
  if (/node_modules[\\/]zod[\\/]/.test(id)) return 'bundled-zod';
  return id.replaceAll('\\', '/').replace(/^\0|^.*\/node_modules\/|^.*\/src\/|\.[cm]?[jt]s$/g, '');
}

/**
 * Each chunk has a fixed cost, so modules that the same first uses load share one. This runs those uses on `chunks`,
 * which hold one module each. Every other module keeps its own chunk.
 *
 * Two chunks never need each other in order to load. A use that loads a module also loads what that module needs, so
 * needs lead only to chunks of more uses.
 */
export function sharedChunks(chunks) {
  const uses = new Map();
  for (const [use, run] of Object.entries(FIRST_USES))
    for (const { moduleIds } of chunksLoadedBy(run, chunks))
      for (const id of moduleIds) uses.set(id, [...(uses.get(id) ?? []), use]);
  return (id) => uses.get(id)?.join('+') ?? ownChunkOf(id);
}

export function chunksLoadedBy(run, chunks) {
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const loaded = new Map();
  function load(name) {
    if (name === 'zod/v4/core') return core;
    if (!loaded.has(name)) {
      const exports = {};
      const chunk = byName.get(name);
      const { code } = edited({ code: chunk.code }, (text) => makeReferencesLazy(text, chunk));
      compileFunction(`"use strict";${code}`, ['require', 'exports'])(load, exports);
      loaded.set(name, exports);
    }
    return loaded.get(name);
  }
  run((module) => load(`${module}.js`));
  return chunks.filter(({ fileName }) => loaded.has(fileName));
}
