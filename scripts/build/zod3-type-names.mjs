import { ZodFirstPartyTypeKind } from 'zod/v3';

const ID = '\0zod3-type-names';

/**
 * zod-to-json-schema imports all of Zod 3 for one table of names, so the bundles hold that table instead. Importing
 * anything else from `zod/v3` fails the build.
 */
export const zod3TypeNames = {
  name: 'zod3-type-names',
  resolveId: { filter: { id: /^zod\/v3$/ }, handler: () => ID },
  load: (id) => (id === ID ? `export const ZodFirstPartyTypeKind = ${JSON.stringify(ZodFirstPartyTypeKind)};` : null),
};
