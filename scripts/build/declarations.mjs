import { posix, relative, sep } from 'node:path';
import ts from 'typescript';
import { writeFile } from './write-file.mjs';

const FAKER_IMPORT = /^import type [^;]* from '@faker-js\/faker'/gm;

/** Writes the declarations that the entries reach, as .d.ts and as .d.cts. Types are checked by `npm run typecheck`. */
export function emitDeclarations(entries) {
  const emitted = compile(entries);
  const reached = new Set(entries.map((entry) => entry.replace(/^src/, 'dist').replace(/\.ts$/, '.d.ts')));
  for (const path of reached) {
    const text = emitted.get(path);
    const imports = ts.preProcessFile(text).importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    for (const { fileName } of imports) reached.add(posix.join(path, '..', fileName).replace(/\.js$/, '.d.ts'));
    writeFile(path, text);
    writeFile(path.replace(/^dist/, 'dist/cjs').replace(/\.ts$/, '.cts'), asCommonJs(text, imports));
  }
}

function compile(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(entries, { ...options, emitDeclarationOnly: true, noCheck: true });
  const emitted = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => {
    emitted.set(relative('.', path).replaceAll(sep, '/'), text);
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return emitted;
}

/** Before 5.8, TypeScript lets CommonJS name the types of an ESM-only package only with `resolution-mode`. */
function asCommonJs(text, imports) {
  return imports
    .reduce((all, { fileName }) => all.replaceAll(fileName, fileName.replace(/\.js$/, '.cjs')), text)
    .replace(FAKER_IMPORT, "$& with { 'resolution-mode': 'import' }");
}
