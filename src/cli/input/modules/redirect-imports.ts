/** As much of Babel's syntax tree as is needed here. */
interface Syntax {
  readonly type: string;
  readonly name?: string;
  readonly callee?: Syntax;
  readonly source?: Syntax | null;
  readonly specifiers?: readonly Syntax[];
  value: string;
}

interface BabelPath {
  readonly node: Syntax;
  readonly parent: Syntax;
  traverse(visitor: Record<string, (visit: BabelPath) => void>): void;
}

/** A Babel plugin that changes what each `import`, `export from` and `require` names. A bare import binds no name. */
export function redirectImports(redirect: (id: string, isBare: boolean) => string): object {
  function StringLiteral({ node, parent: { source, callee, specifiers } }: BabelPath): void {
    if (source === node || callee?.type === 'Import' || callee?.name === 'require')
      node.value = redirect(node.value, specifiers?.length === 0);
  }
  // The traversal starts at `Program`, so that it ends before other plugins turn the imports into calls.
  return { visitor: { Program: (program: BabelPath) => program.traverse({ StringLiteral }) } };
}
