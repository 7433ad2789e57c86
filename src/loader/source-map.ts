/**
 * Tells Node of the source map beside a script. It looks for maps only in modules and in evaluated text, and the
 * pack's chunks are neither.
 */
export function announceSourceMap(path: string): void {
  const url = process.getBuiltinModule('node:url').pathToFileURL(path).href;
  // The marks are put together here, or tools would take them for this file's own.
  const comments = [`sourceURL=${url}`, `sourceMappingURL=${url.split('/').at(-1)}.map`].map((mark) => `//# ${mark}`);
  try {
    process.getBuiltinModule('node:vm').runInThisContext('eval')(comments.join('\n'));
  } catch {
    // Evaluation may be forbidden, and stacks then show the pack's own lines.
  }
}
