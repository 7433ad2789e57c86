import { generated } from './source-maps.mjs';

const INSTALLED_CORE = /schema[\\/]zod[\\/]v4[\\/]installed-core\.ts$/;

function replacingInstalledCore(body) {
  const code = `export const installedCore = () => ${body};`;
  return { name: 'installed-zod-core', load: { filter: { id: INSTALLED_CORE }, handler: () => generated(code) } };
}

/** For the pack, whose linker looks for the user's Zod. `makeReferencesLazy` restores the word that is hidden here. */
export const installedZodCore = replacingInstalledCore('REQUIRE("zod/v4/core")');

/** For bundlers, which refuse an import of a package that is not installed. */
export const noInstalledZodCore = replacingInstalledCore('undefined');

/** Keeps the bundled copy from making the global registry and settings, which the user's Zod would then adopt. */
export const privateZodGlobals = {
  name: 'private-zod-globals',
  transform: {
    filter: { id: /node_modules[\\/]zod[\\/]/, code: /\bglobalThis\b/ },
    handler: (code) => ({ code: `const globalThis = {}; ${code}`, map: null }),
  },
};
