import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { faker } from '@faker-js/faker/locale/en';

const CATEGORY = '\0faker-data/';

/**
 * Writes src/generators/english-faker.ts afresh, with each category of faker's English data as a module of JSON text
 * that is parsed on first use. Node skips a string far faster than it compiles the same data as code.
 */
export const lazyFaker = {
  name: 'lazy-faker',
  resolveId: { filter: { id: /faker-data\// }, handler: (id) => id },
  load: {
    filter: { id: /generators[\\/]english-faker\.ts$|faker-data\// },
    handler: (id) => (id.startsWith(CATEGORY) ? categoryModule(id.slice(CATEGORY.length)) : englishFaker()),
  },
};

function categoryModule(category) {
  return `export const text = ${JSON.stringify(asJson(faker.rawDefinitions[category]))};`;
}

async function englishFaker() {
  const { name, file } = await findFakerClass();
  const categories = Object.keys(faker.rawDefinitions);
  return `
    import { once } from '../values/memoize.js';
    ${categories.map((category) => `import { text as ${category} } from ${JSON.stringify(CATEGORY + category)};`).join('\n')}
    export { ${name} as FakerClass } from ${JSON.stringify(file)};
    function parsedOnUse(texts) {
      const locale = {};
      for (const [category, text] of Object.entries(texts)) {
        const set = (value) => Object.defineProperty(locale, category, { value, writable: true });
        const get = once(() => JSON.parse(text()));
        Object.defineProperty(locale, category, { get, set, enumerable: true, configurable: true });
      }
      return locale;
    }
    export const ENGLISH = /* @__PURE__ */ parsedOnUse({ ${categories.map((category) => `${category}: () => ${category}`)} });`;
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

function asJson(data) {
  const text = JSON.stringify(data);
  deepStrictEqual(JSON.parse(text), data, "faker's English data no longer fits in JSON");
  return text;
}
