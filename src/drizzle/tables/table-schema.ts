import { LOAD, type SelfLoading } from '../../schema/self-loading.js';
import { violation } from '../../schema/check/violation.js';
import { ANY, ANY_OBJECT, anyOf, ref, shapeOf } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Validator } from '../../schema/validator.js';
import { typeOfColumn } from './column-types.js';
import type { TableDescription } from './description.js';

export function tableSchema(table: TableDescription): SelfLoading {
  const properties = new Map<string, Node>();
  for (const { key, column, isNullable, isGenerated } of table.columns) {
    const type = typeOfColumn(column, table.dialect);
    const node = type?.guide ?? type?.node ?? ANY;
    if (!isGenerated) properties.set(key, isNullable ? anyOf([node, shapeOf('null')]) : node);
  }
  const row = shapeOf('object', { object: { ...ANY_OBJECT, properties, required: new Set(properties.keys()) } });
  const validate: Validator['validate'] = (output, waived) => {
    const issue = violation(row, output, { exact: true, waived });
    return issue ? { kind: 'invalid', issues: [issue] } : { kind: 'valid', output };
  };
  const validator: Validator = { validate, validateAsync: async (input, waived) => validate(input, waived) };
  return { [LOAD]: () => ({ tree: ref(() => row, { origins: [table.table], name: table.name }), validator }) };
}
