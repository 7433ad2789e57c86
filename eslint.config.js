import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { importCycles } from './scripts/lint/import-cycles.mjs';

// A folder may import only from the rows above its own.
const LAYERS = [
  ['values', 'loader'],
  ['errors', 'names'],
  ['schema'],
  ['generators'],
  ['plan', 'runners'],
  ['believable'],
  ['modules', 'cases'],
  ['collections', 'arbitrary'],
  ['fluent'],
  ['seeder'],
  ['openapi', 'doubles', 'drizzle', 'database', 'fast-check'],
  ['cli'],
];

// The same holds for the folders within these.
const INNER_LAYERS = {
  schema: [['tree'], ['check', 'callbacks'], ['algebra', 'ajv'], ['json', 'zod'], ['classes', 'libraries']],
  seeder: [['tables'], ['sql'], ['rows'], ['create']],
  arbitrary: [['parts'], ['hostile', 'shrink']],
  'generators/patterns': [['syntax'], ['direct', 'backtracking'], ['automaton']],
  plan: [
    ['options'],
    ['steps'],
    ['core'],
    ['inspect'],
    ['edits'],
    ['refine'],
    ['choices'],
    ['compile'],
    ['item'],
    ['output'],
  ],
};

const SCHEMA_LIBRARIES = {
  regex: '^(zod|ajv)([-/].*)?$',
  message: 'Only src/schema knows Zod and Ajv.',
};
const NODE_APIS = { regex: '^node:', allowTypeImports: true, message: 'This code also runs in a browser.' };

function laterLayers(layers, folder) {
  const row = layers.findIndex((folders) => folders.includes(folder));
  const closed = layers
    .slice(row)
    .flat()
    .filter((other) => other !== folder);
  return {
    regex: `^(\\.\\./)+(${[...closed.map((other) => `${other}/`), 'index\\.js$'].join('|')})`,
    message: `${folder} may import only from the layers before it.`,
  };
}

function importRules(path, ...innerPatterns) {
  const [folder] = path.split('/');
  const patterns = [
    laterLayers(LAYERS, folder),
    ...innerPatterns,
    ...(folder === 'schema' ? [] : [SCHEMA_LIBRARIES]),
    ...(folder === 'cli' ? [] : [NODE_APIS]),
  ];
  return { files: [`src/${path}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '.scratch'] },
  js.configs.recommended,
  typescript.configs.recommended,
  // The type checker finds undefined names in the source, and running finds them elsewhere.
  { rules: { 'no-undef': 'off' } },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'import-cycles': importCycles } } },
    rules: {
      'local/import-cycles': ['error', { maxTypeCycle: 6 }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Draw from a Random.' }],
    },
  },
  LAYERS.flat().map((folder) => importRules(folder)),
  Object.entries(INNER_LAYERS).flatMap(([parent, layers]) =>
    layers.flat().map((folder) => importRules(`${parent}/${folder}`, laterLayers(layers, folder))),
  ),
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
