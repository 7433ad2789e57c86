import { once } from '../../values/memoize.js';

export type Registered = (...values: unknown[]) => unknown;

interface Entries {
  Get(name: string): Registered | undefined;
}

type Require = (name: string) => unknown;

/** A schema has no link to its registry, so each copy of the module that the user's code may have loaded is asked. */
const REGISTRIES = {
  formats: once(() => copies((require) => [() => require('typebox/format')])),
  'formats of 0.34': once(() => copies(legacyFiles('format'))),
  'kinds of 0.34': once(() => copies(legacyFiles('type'))),
};

export type Registry = keyof typeof REGISTRIES;

export function registeredChecks(registry: Registry, name: string): Registered[] {
  return REGISTRIES[registry]().flatMap((entries) => entries.Get(name) ?? []);
}

export function isReachable(registry: Registry): boolean {
  return REGISTRIES[registry]().length > 0;
}

/** TypeBox 0.34 has one registry for `require` and another for `import`. */
function legacyFiles(registry: string): (require: Require) => (() => unknown)[] {
  return (require) =>
    [`cjs/type/registry/${registry}.js`, `esm/type/registry/${registry}.mjs`].map(
      (file) => () =>
        require(
          projectRequire()
            .resolve('@sinclair/typebox')
            .replace(/cjs[\\/]index\.js$/, file),
        ),
    );
}

function projectRequire(): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(`${process.cwd()}/`);
}

/** Jest has a `require` of its own. Both are looked up by name, which leaves a bundler no import to follow. */
function copies(loadersOf: (require: Require) => (() => unknown)[]): Entries[] {
  const requires: Require[] = [
    (name) => projectRequire()(name),
    (name) => Reflect.apply(Reflect.get(module, 'require'), module, [name]),
  ];
  const found = requires.flatMap(loadersOf).flatMap((load) => {
    try {
      return [load() as Entries];
    } catch {
      return [];
    }
  });
  return [...new Set(found)];
}
