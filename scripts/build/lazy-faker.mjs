import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { faker } from '@faker-js/faker/locale/en';
import { generated } from './source-maps.mjs';

const CATEGORY = '\0faker-data/';

/**
 * Writes src/generators/english-faker.ts afresh, with each category of faker's English data as a module whose
 * function makes the data on first use.
 */
export const lazyFaker = {
  name: 'lazy-faker',
  resolveId: { filter: { id: /faker-data\// }, handler: (id) => id },
  load: {
    filter: { id: /generators[\\/]english-faker\.ts$|faker-data\// },
    handler: async (id) =>
      generated(id.startsWith(CATEGORY) ? categoryModule(id.slice(CATEGORY.length)) : await englishFaker()),
  },
};

function categoryModule(category) {
  const data = faker.rawDefinitions[category];
  const source = `() => (${sourceOf(data)})`;
  deepStrictEqual(new Function(`return ${source}`)()(), data, "faker's English data is no longer plain data");
  return `export const read = ${source};`;
}

async function englishFaker() {
  const { name, file } = await findFakerClass();
  const categories = Object.keys(faker.rawDefinitions);
  return `
    import { once } from '../values/memoize.js';
    ${categories.map((category) => `import { read as ${category} } from ${JSON.stringify(CATEGORY + category)};`).join('\n')}
    export { ${name} as FakerClass } from ${JSON.stringify(file)};
    function readOnUse(readers) {
      const locale = {};
      for (const [category, read] of Object.entries(readers)) {
        const set = (value) => Object.defineProperty(locale, category, { value, writable: true });
        const get = once(read);
        Object.defineProperty(locale, category, { get, set, enumerable: true, configurable: true });
      }
      return locale;
    }
    export const ENGLISH = /* @__PURE__ */ readOnUse({ ${categories.map((category) => `${category}: () => ${category}()`)} });`;
}

/** Faker's public entries all load a locale, so this looks for the class in the files that the English one imports. */
async function findFakerClass() {
  const entry = new URL(import.meta.resolve('@faker-js/faker/locale/en'));
  for (const [, path] of readFileSync(entry, 'utf8').matchAll(/from\s*["'](\.[^"']+)["']/g)) {
    const url = new URL(path, entry);
    const [name] = Object.entries(await import(url)).find(([, value]) => value === faker.constructor) ?? [];
    if (name) return { name, file: fileURLToPath(url) };
  }
  throw new Error(`no file that ${entry} imports exports the Faker class`);
}

/** A long list of words becomes one string, which is smaller, and quicker to split than its words are to parse. */
function sourceOf(data) {
  if (typeof data !== 'object' || data === null) return JSON.stringify(data);
  if (!Array.isArray(data))
    return `{${Object.entries(data).map(([key, value]) => `${JSON.stringify(key)}:${sourceOf(value)}`)}}`;
  const isWords = data.length > 8 && data.every((word) => typeof word === 'string' && !word.includes('|'));
  return isWords ? `${JSON.stringify(data.join('|'))}.split("|")` : `[${data.map(sourceOf)}]`;
}
