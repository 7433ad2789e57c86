import { posix } from 'node:path';

const IMPORT = /^(?:const ([\w$]+) = )?require\("(\.[^"]*)"\);\n/gm;
/** Matches `require("./chunk").name`, or a variable that may hold a chunk, unless it is itself a property. */
const REFERENCE = /(?<![\w$]|[^.]\.)(?:require\("(\.[^"]*)"\)|(require_[\w$]+))(?:\.([\w$]+))?/g;
const GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\n\tenumerable: true,\n\tget: function\(\) \{\n\t\treturn (.+);\n\t\}\n\}\);$/gm;

/**
 * Rewrites a CommonJS chunk so that it loads another chunk only where it first uses one of its exports. This is sound
 * because no module has a side effect, and none assigns to what it exports. A form of import that it does not know fails
 * the build.
 */
export function withLazyReferences({ code, fileName, imports }) {
  const paths = new Map();
  const variables = new Set();
  const body = code
    .replace(/^"use strict";\n/, '')
    .replace(IMPORT, (_, holder, path) => (paths.set(holder, path), ''))
    .replaceAll('REQUIRE(', 'require(')
    .replace(GETTER, 'exports.$1 = $2;')
    .replace(REFERENCE, (text, inlinePath, holder, name) => {
      const path = inlinePath ?? paths.get(holder);
      if (path === undefined) return text;
      const chunk = posix.join(fileName, '..', path);
      if (!name || !imports.includes(chunk)) throw new Error(`${fileName} has ${text}, which cannot be loaded lazily`);
      const variable = `${name}$$${imports.indexOf(chunk)}`;
      variables.add(variable);
      return `(${variable} ??= require("${chunk}").${name})`;
    });
  return `${variables.size > 0 ? `var ${[...variables].join(', ')};\n` : ''}${body}`;
}
