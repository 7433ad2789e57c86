import { once } from '../../../values/memoize.js';
import { BUNDLED_CORE } from './bundled-core.js';
import { installedCore } from './installed-core.js';

/**
 * Zod 4's core: the user's own if possible. A bundler cannot import a package that may be absent, so there a bundled
 * copy stands in. Call this only for a schema of Zod 4.
 */
export const zodCore: () => typeof BUNDLED_CORE = once(() => installedCore() ?? BUNDLED_CORE);
