import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const FOLDER = fileURLToPath(new URL('./fixtures/', import.meta.url)).replaceAll('\\', '/');
const DRAFT = `${FOLDER}draft.ts`;
const IMPORTS = `import { dataset, ref } from '../../../src/index.js'; import { Fake, Line, Order, Person, Shape, User } from './subjects.js'; import { Wide } from './scale.js'; import { Customer, Invoice } from './customer.js'; import type { Builder, Trait } from './subjects.js';\n`;
const CURSOR = '¦';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  strict: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
  declaration: true,
};

export const fixtures = readdirSync(FOLDER);

let draft = '';

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => OPTIONS,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [DRAFT, ...fixtures.map((name) => FOLDER + name)],
  getScriptVersion: (file) => (file === DRAFT ? draft : ''),
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(file === DRAFT ? draft : (ts.sys.readFile(file) ?? '')),
});

function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n');
}

export function problemsIn(fixture: string): string[] {
  const file = FOLDER + fixture;
  return [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)].map(
    (problem) => `line ${problem.file!.getLineAndCharacterOfPosition(problem.start!).line + 1}: ${messageOf(problem)}`,
  );
}

export function declarationsOf(fixture: string): string {
  return service.getEmitOutput(FOLDER + fixture, true).outputFiles[0]!.text;
}

export function errorFor(code: string): string {
  draft = IMPORTS + code;
  return service.getSemanticDiagnostics(DRAFT).map(messageOf).join('\n');
}

/** What an editor offers at the `¦` in `code`. */
export function completionsAt(code: string): string[] {
  draft = IMPORTS + code.replace(CURSOR, '');
  const completions = service.getCompletionsAtPosition(DRAFT, IMPORTS.length + code.indexOf(CURSOR), {});
  return (completions?.entries ?? []).map((entry) => entry.name).sort();
}

/** How many types the compiler instantiates to check `code`, with nothing cached. */
export function instantiationsFor(code: string): number {
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (file) => (file === DRAFT ? IMPORTS + code : ts.sys.readFile(file));
  const program = ts.createProgram([DRAFT], OPTIONS, host);
  const problems = program.getSemanticDiagnostics(program.getSourceFile(DRAFT));
  if (problems.length > 0) throw new Error(problems.map(messageOf).join('\n'));
  return program.getInstantiationCount();
}
