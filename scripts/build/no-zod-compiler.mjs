/**
 * Leaves Zod's optional compiler, which only adds speed, out of the build for bundlers. A bundler refuses a reference to
 * an export that an older Zod lacks, and a look-up by name would keep all of Zod in the bundle, with every locale.
 */
export const noZodCompiler = {
  name: 'no-zod-compiler',
  load: {
    filter: { id: /schema[\\/]zod[\\/]v4[\\/]compiler\.ts$/ },
    handler: () => 'export const compiled = (schema) => schema;',
  },
};
