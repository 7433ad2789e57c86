import { Fake } from '../../fluent/fake.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { plainName } from '../../names/spelling.js';
import type { ColumnDescription } from '../tables/description.js';
import { tableSchema } from '../tables/table-schema.js';
import type { Target } from './target.js';

/** One value for a column, the same for every column of that name and type. */
export function sharedValue(target: Target, column: ColumnDescription, options: FakeOptions): unknown {
  const alone = { ...column, key: plainName(column.name).replace(/id$/, 'Id'), isNullable: false };
  const schema = tableSchema({ ...target, name: 'row', columns: [alone] }, []);
  return (Fake(schema, options).build() as Record<string, unknown>)[alone.key];
}
