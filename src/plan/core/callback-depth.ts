import { RECURSION } from '../options/search-limits.js';

// A run cannot hold this, because a callback may start a separate build. The count is zero between builds, since it
// covers only what a callback does synchronously.
let depth = 0;

/** Runs a callback that may start another build. Endless nesting is stopped here, as a stack overflow can crash Node. */
export function withinDepth<T>(callback: () => T, endless: () => Error): T {
  if (depth === RECURSION.callbackDepth) throw endless();
  depth++;
  try {
    return callback();
  } finally {
    depth--;
  }
}
