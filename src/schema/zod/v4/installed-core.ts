// Zod may be absent or older than its core, so scripts/build/zod-core.mjs replaces this file in every build.
import * as core from 'zod/v4/core';

/** The core of the user's own Zod, where it can be reached. */
export function installedCore(): typeof core | undefined {
  return core;
}
