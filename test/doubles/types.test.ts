import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const FOLDER = fileURLToPath(new URL('./fixtures/types/', import.meta.url));
const fixtures = readdirSync(FOLDER);
const program = ts.createProgram(
  fixtures.map((name) => FOLDER + name),
  {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    strict: true,
    skipLibCheck: true,
    declaration: true,
  },
);

it.each(fixtures)('the compiler accepts and rejects what %s says', (name) => {
  const file = program.getSourceFile(FOLDER + name)!;
  const problems = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...program.getDeclarationDiagnostics(file),
  ];
  const lineOf = (start = 0): number => file.getLineAndCharacterOfPosition(start).line + 1;
  expect(
    problems.map(({ start, messageText }) => `${lineOf(start)}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`),
  ).toEqual([]);
});
