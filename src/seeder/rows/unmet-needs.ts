import { FakeError } from '../../errors/fake-error.js';
import { typeOfColumn } from '../tables/column-types.js';
import { columnOf, linkedKeys, type ColumnDescription } from '../tables/description.js';
import type { Target } from './target.js';

/** The columns of types that the seeder cannot make. The user's own schema may cover any of them. */
export function unknownColumns(target: Target): ColumnDescription[] {
  if (target.isRefined) return [];
  const linked = linkedKeys(target);
  return target.columns.filter(
    (column) => !column.isGenerated && !linked.includes(column.key) && !typeOfColumn(column, target.dialect),
  );
}

/** The columns that the user must assign, since nothing else can fill them. */
export function unmetColumns(target: Target): string[] {
  return unknownColumns(target)
    .filter(
      (column) => !column.isNullable && !column.default && !column.makeDefault && !target.assigned.has(column.key),
    )
    .map(({ key }) => key);
}

export function unmetNeeds(target: Target): string[] {
  return unmetColumns(target).map(
    (key) => `in "${target.part}", the type "${columnOf(target, key).type.sql}" is not known; assign "${key}"`,
  );
}

export function refuseIfUnmet(needs: readonly string[]): void {
  if (needs.length === 0) return;
  throw new FakeError(
    'INVALID_SCHEMA',
    needs.length === 1 ? needs.join() : `${needs.length} settings are needed:\n- ${needs.join('\n- ')}`,
  );
}
