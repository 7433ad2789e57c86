import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter, type Rule } from 'eslint';
import { expect, it } from 'vitest';
import { CHECKOUT } from '../support/installed-project.js';
import { WEB_GLOBALS } from '../support/web-globals.js';

/** The other globals, each with the sources that may use it. */
const GUARDED: Record<string, RegExp> = {
  // These are behind `requireFetchApi`. The pool makes a Request only for `z.instanceof(Request)`.
  Request: /^src\/(openapi\/|generators\/candidate-pool)/,
  Response: /^src\/openapi\//,
  fetch: /^src\/openapi\/testing\//,
  // These test for what they use, or are behind `requireFetchApi`. Only the command line decodes by default.
  TextDecoder: /^src\/(openapi\/(testing\/|wire\/bytes)|values\/decode-text)/,
  TextEncoder: /^src\/openapi\/testing\/|@faker-js/,
  Buffer: /^src\/(seeder\/tables\/column-types|database\/)|@faker-js|devalue/,
  process:
    /^src\/(schema\/(classes\/libraries|json\/typebox-registries)|doubles\/scenarios\/file|database\/drivers\/)|devalue/,
  // Devalue needs it only to read a value that was written with it.
  Temporal: /devalue/,
};

/** Reports each global that ES2023 lacks, with the static member that is read from it. */
const usedGlobals: Rule.RuleModule = {
  create: (context) => ({
    'Program:exit'() {
      for (const { identifier } of context.sourceCode.scopeManager.globalScope!.through) {
        const { name, parent } = identifier as any;
        const member = parent.type === 'MemberExpression' && parent.object === identifier ? parent.property.name : '';
        context.report({ node: identifier as any, message: member ? `${name}.${member}` : name });
      }
    },
  }),
};

it("uses no global that Jest's jsdom or a browser lacks, unless it is guarded", () => {
  const code = readFileSync(join(CHECKOUT, 'dist/pack.cjs'), 'utf8');
  let source = '';
  const sources = code.split('\n').map((line) => (source = /^\/\/ (\S+\/\S+)$/.exec(line)?.[1] ?? source));
  const uses = new Linter().verify(code, {
    languageOptions: { sourceType: 'commonjs', ecmaVersion: 2023 },
    plugins: { local: { rules: { usedGlobals } } },
    rules: { 'local/usedGlobals': 'error' },
  });
  const unguarded = uses
    .filter(
      ({ message, line }) =>
        !WEB_GLOBALS.includes(message) && !GUARDED[message.split('.')[0]!]?.test(sources[line - 1]!),
    )
    .map(({ message, line }) => `${message} in ${sources[line - 1]}`);
  expect(uses.map(({ message }) => message)).toContain('crypto.getRandomValues');
  expect([...new Set(unguarded)]).toEqual([]);
});
