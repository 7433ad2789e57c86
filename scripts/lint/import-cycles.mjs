// An ESLint rule against import cycles. The rules on offer count no type imports, or cannot limit a cycle's size.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const parsed = new Map();

/** The source files that `file` imports or re-exports. Under `verbatimModuleSyntax` only `import type` is erased. */
function importsOf(file) {
  const changedAt = statSync(file).mtimeMs;
  if (parsed.get(file)?.changedAt !== changedAt) {
    const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
    const imports = statements
      .filter(({ moduleSpecifier }) => moduleSpecifier?.text.startsWith('.'))
      .map(({ moduleSpecifier, importClause, isTypeOnly }) => ({
        target: resolve(dirname(file), moduleSpecifier.text.replace(/\.js$/, '.ts')),
        isTypeOnly: importClause?.isTypeOnly ?? isTypeOnly ?? false,
      }))
      .filter(({ target }) => target.endsWith('.ts') && existsSync(target));
    parsed.set(file, { changedAt, imports });
  }
  return parsed.get(file).imports;
}

/** The files that `file` leads to and that lead back to it, itself included. There are none outside a cycle. */
function cycleThrough(file, countsTypes) {
  const importers = new Map();
  const reached = new Set([file]);
  for (const importer of reached) {
    for (const { target, isTypeOnly } of importsOf(importer)) {
      if (isTypeOnly && !countsTypes) continue;
      reached.add(target);
      importers.set(target, [...(importers.get(target) ?? []), importer]);
    }
  }
  const cycle = new Set(importers.get(file));
  for (const member of cycle) for (const importer of importers.get(member) ?? []) cycle.add(importer);
  return [...cycle];
}

export const importCycles = {
  meta: { type: 'problem', schema: [{ type: 'object', properties: { maxTypeCycle: { type: 'integer' } } }] },
  create: (context) => ({
    Program(node) {
      const [{ maxTypeCycle }] = context.options;
      const report = (problem, files) =>
        context.report({ node, message: `${problem}: ${files.map((file) => relative(context.cwd, file)).join(', ')}` });
      const withTypes = cycleThrough(context.filename, true);
      const atRunTime = withTypes.length > 0 ? cycleThrough(context.filename, false) : [];
      if (atRunTime.length > 0) report('These files import each other at run time', atRunTime);
      else if (withTypes.length > maxTypeCycle)
        report(`Over ${maxTypeCycle} files import each other's types`, withTypes);
    },
  }),
};
