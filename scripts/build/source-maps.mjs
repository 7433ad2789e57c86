import { posix, relative, resolve, sep } from 'node:path';
import remapping from '@jridgewell/remapping';
import { encode } from '@jridgewell/sourcemap-codec';
import MagicString from 'magic-string';
import { writeFile } from './write-file.mjs';

/** The bundler's options for maps whose sources are named from the project's root. */
export const SOURCE_MAPS = {
  sourcemap: 'hidden',
  sourcemapPathTransform: (source, mapPath) => relative('.', resolve(mapPath, '..', source)).replaceAll(sep, '/'),
};

/** What a plugin gives for a module that it writes afresh, since the file of that name is not its source. */
export const generated = (code) => ({ code, map: { mappings: '' } });

const isShipped = (source) => source?.startsWith('src/');

/** Lets `edit` change a chunk's code, as a MagicString. Gives the new code, and its map back to the sources. */
export function edited({ code, map }, edit) {
  const text = new MagicString(code);
  edit(text);
  const maps = map?.sources.some(isShipped) && [text.generateDecodedMap({ hires: 'boundary' }), map.toString()];
  return { code: text.toString(), map: maps ? remapping(maps, () => null, { decodedMappings: true }) : undefined };
}

/** A position that has no source. Without it, Node would take the last mapping of the lines before. */
const UNMAPPED = [0];

export function mapCommentFor(path) {
  return `//# sourceMappingURL=${posix.basename(path)}.map\n`;
}

/**
 * Writes the source map of the script at `path`. Each of `parts` has the `code` and `map` from its `line`, counted
 * from 0. The package holds src once for all maps, and no source of what it bundles, so that code stays unmapped.
 */
export function writeMap(path, parts) {
  const indexes = new Map();
  const lines = [];
  for (const { code, map, line } of parts) {
    const texts = code.split('\n');
    lines[line] = [UNMAPPED];
    map?.mappings.forEach((segments, at) => {
      const own = segments.filter(([, source]) => isShipped(map.sources[source]));
      if (own.length < segments.length) lines[line + at] = [UNMAPPED];
      if (own.length === 0) return;
      lines[line + at] = stopsIn(own, texts[at]).map(([column, source, sourceLine, sourceColumn]) => {
        if (!indexes.has(map.sources[source])) indexes.set(map.sources[source], indexes.size);
        return [column, indexes.get(map.sources[source]), sourceLine, sourceColumn];
      });
    });
  }
  const sources = [...indexes.keys()].map((source) => posix.relative(posix.dirname(path), source));
  const mappings = encode(Array.from(lines, (segments) => segments ?? []));
  writeFile(`${path}.map`, JSON.stringify({ version: 3, sources, names: [], mappings }));
}

const CALL = /^(?:new |throw |await |[\w$#]*\()/;

/** Keeps the start of each source line, and the calls, where a stack's frames point. That halves a map's size. */
function stopsIn(segments, text) {
  return segments.filter(([column, , line], at) => line !== segments[at - 1]?.[2] || CALL.test(text.slice(column)));
}
