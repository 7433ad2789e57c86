import { FakeError } from '../../errors/fake-error.js';
import { anyOf, shapeOf } from '../../schema/tree/nodes.js';
import type { Annotations, Node } from '../../schema/tree/tree.js';
import type { Issue } from '../../schema/validator.js';
import type { Fields } from '../../values/records.js';
import { conjunctsOf, failures, MIRRORED, type Condition, type Test } from './condition.js';
import type { ColumnDescription, TableDescription } from './description.js';
import { narrowed } from './narrow.js';
import { parseCheck } from './parse-check.js';
import { clausesOf, columnsIn, sourceOf, tokensOf } from './tokens.js';

export interface Check {
  readonly name: string;
  readonly condition: Condition;
}

export type NeededValue = NonNullable<Annotations['needs']>[number];

/** A part of a check that must hold by itself. Without a condition, only the database can judge it. */
export interface Clause {
  readonly name: string;
  readonly text: string;
  readonly columns: readonly ColumnDescription[];
  readonly condition: Condition | undefined;
}

export function clausesIn(table: TableDescription): Clause[] {
  return table.checks.flatMap(({ name, text }) =>
    clausesOf(tokensOf(text)).map((tokens) => ({
      name,
      text: sourceOf(tokens),
      columns: columnsIn(tokens, table.columns),
      condition: parseCheck(tokens, table),
    })),
  );
}

/** Splits a table's checks into the conditions that can be met, and the columns that the user must assign. */
export function readChecks(
  table: TableDescription,
  clauses: readonly Clause[],
): { checks: Check[]; needed: NeededValue[] } {
  const checks: Check[] = [];
  const needed: NeededValue[] = [];
  for (const { name, text, columns, condition: read } of clauses)
    if (read) checks.push(...conjunctsOf(read).map((condition) => ({ name, condition })));
    else needed.push({ keys: keysToAssign(columns, table), reason: `the check "${name}" (${text}) cannot be read` });
  return { checks, needed };
}

/** A foreign key counts only in a check that names no other column. */
function keysToAssign(
  mentioned: readonly ColumnDescription[],
  { columns, foreignKeys, name }: TableDescription,
): string[] {
  const given = columns.filter(({ isGenerated }) => !isGenerated);
  const named = mentioned.filter((column) => given.includes(column)).map(({ key }) => key);
  const keys = named.length > 0 ? named : given.map(({ key }) => key);
  if (keys.length === 0) throw new FakeError('INVALID_SCHEMA', `the table "${name}" has no column to fill`);
  const free = keys.filter((key) => !foreignKeys.some((foreignKey) => foreignKey.keys.includes(key)));
  return free.length > 0 ? free : keys;
}

/** Why a row fails a check. Each issue tells the search which values of its column would do. */
export function issuesOf({ name, condition }: Check, row: Fields, nodes: ReadonlyMap<string, Node>): Issue[] {
  return failures(condition, row)
    .flatMap(fromBothSides)
    .map((test) => ({
      path: [test.left.column.key],
      keyword: 'custom',
      message: `must pass the check "${name}"`,
      wanted() {
        const node = nodes.get(test.left.column.key);
        if (test.kind === 'null') return test.isNegated ? node : shapeOf('null');
        const shapes = node?.kind === 'shape' ? narrowed(node, test, row) : [];
        return shapes.length > 0 ? anyOf(shapes) : undefined;
      },
    }));
}

/** Either column of a comparison may be the one that is free to change. Changing both would only swap an equality. */
function fromBothSides(test: Test): Test[] {
  if (test.kind !== 'compare' || typeof test.right !== 'object' || test.operator === '=') return [test];
  return [test, { ...test, left: test.right, operator: MIRRORED[test.operator], right: test.left }];
}
