import { posix } from 'node:path';

const IMPORT = /^(?:const ([\w$]+) = )?require\("(\.[^"]*)"\);\n/gm;
/** Matches `require("./chunk").name`, or a variable that may hold a chunk, unless it is itself a property. */
const REFERENCE = /(?<![\w$]|[^.]\.)(?:require\("(\.[^"]*)"\)|(require_[\w$]+))(?:\.([\w$]+))?/g;
const GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\n\tenumerable: true,\n\tget: function\(\) \{\n\t\treturn (.+);\n\t\}\n\}\);$/dgm;

/**
 * Edits a CommonJS chunk's `text` so that it loads another chunk only where it first uses one of its exports. This is sound
 * because no module has a side effect, and none assigns to what it exports. A form of import that it does not know fails
 * the build.
 */
export function makeReferencesLazy(text, { code, fileName, imports }) {
  const paths = new Map();
  const variables = new Set();
  const removed = [];
  text.replace(/^"use strict";\n/, '').replaceAll('REQUIRE(', 'require(');
  for (const { 0: statement, 1: holder, 2: path, index } of code.matchAll(IMPORT)) {
    paths.set(holder, path);
    removed.push([index, index + statement.length]);
    text.remove(index, index + statement.length);
  }
  for (const { 1: name, indices } of code.matchAll(GETTER)) {
    const [[start, end], , [valueStart, valueEnd]] = indices;
    text.update(start, valueStart, `exports.${name} = `).update(valueEnd, end, ';');
  }
  for (const { 0: reference, 1: inlinePath, 2: holder, 3: name, index } of code.matchAll(REFERENCE)) {
    const path = inlinePath ?? paths.get(holder);
    if (path === undefined || removed.some(([start, end]) => index >= start && index < end)) continue;
    const chunk = posix.join(fileName, '..', path);
    if (!name || !imports.includes(chunk))
      throw new Error(`${fileName} has ${reference}, which cannot be loaded lazily`);
    const variable = `${name}$$${imports.indexOf(chunk)}`;
    variables.add(variable);
    text.update(index, index + reference.length, `(${variable} ??= require("${chunk}").${name})`);
  }
  if (variables.size > 0) text.prepend(`var ${[...variables].join(', ')};\n`);
}
