import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// A folder may import only from the rows above its own.
const LAYERS = [
  ['values'],
  ['errors'],
  ['schema'],
  ['generators'],
  ['plan'],
  ['believable'],
  ['modules', 'cases'],
  ['collections'],
  ['fluent'],
  ['openapi', 'doubles'],
  ['cli'],
];

const SCHEMA_LIBRARIES = {
  regex: '^(zod|ajv)([-/].*)?$',
  message: 'Only src/schema knows Zod and Ajv.',
};
const NODE_APIS = { regex: '^node:', message: 'This code also runs in a browser.' };

function importDirection(folder, row) {
  const closed = LAYERS.slice(row)
    .flat()
    .filter((other) => other !== folder);
  const upwards = {
    regex: `^(\\.\\./)+(${[...closed.map((other) => `${other}/`), 'index\\.js$'].join('|')})`,
    message: `src/${folder} may import only from the layers before it.`,
  };
  const patterns = [
    upwards,
    ...(folder === 'schema' ? [] : [SCHEMA_LIBRARIES]),
    ...(folder === 'cli' ? [] : [NODE_APIS]),
  ];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '.scratch'] },
  js.configs.recommended,
  typescript.configs.recommended,
  // The type checker finds undefined names in the source, and running finds them elsewhere.
  { rules: { 'no-undef': 'off' } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Draw from a Random.' }],
    },
  },
  LAYERS.flatMap((folders, row) => folders.map((folder) => importDirection(folder, row))),
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
