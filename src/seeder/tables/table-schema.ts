import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { violation } from '../../schema/check/violation.js';
import { LOAD, type SelfLoading } from '../../schema/self-loading.js';
import { ANY_OBJECT, ref, shapeOf } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Issue, LoadedSchema, Validator, Verdict } from '../../schema/validator.js';
import { pathsBelow, type Path } from '../../values/path.js';
import { isObject, type Fields } from '../../values/records.js';
import { issuesOf, readChecks, type Clause } from './checks.js';
import { columnSchema } from './column-schema.js';
import type { TableDescription } from './description.js';
import { compileStoring } from './stored-values.js';
import { verdictOf } from './validators.js';

/** The schema of a table's rows. It is built as a tree, which holds dates and bigints and needs no parser. */
export function tableSchema(table: TableDescription, clauses: readonly Clause[], refine?: object): SelfLoading {
  return { [LOAD]: (read) => load(table, clauses, refine && read(refine)) };
}

function load(table: TableDescription, clauses: readonly Clause[], refine: LoadedSchema | undefined): LoadedSchema {
  const { checks, needed } = readChecks(table, clauses);
  const refinements = refine ? propertiesOf(refine, table) : new Map<string, Node>();
  const columns = table.columns
    .filter(({ isGenerated }) => !isGenerated)
    .map((column) => ({
      key: column.key,
      store: compileStoring(column),
      ...columnSchema(column, table, { checks, needed, refinement: refinements.get(column.key) }),
    }));
  const properties = new Map(columns.map(({ key, node }) => [key, node]));
  const cores = new Map(columns.map(({ key, core }) => [key, core]));
  const inner = shapeOf('object', { object: { ...ANY_OBJECT, properties, required: new Set(properties.keys()) } });

  function judge(input: unknown, waived: readonly Path[]): Verdict {
    if (!isObject(input)) return verdictOf(input, [{ path: [], keyword: 'type', message: 'must be a row' }]);
    const row: Fields = { ...input };
    const issues: Issue[] = [];
    for (const { key, store, accepts, node } of columns) {
      const value = row[key];
      if (!accepts(value)) issues.push(...typeIssues(key, node, value, waived));
      else if (store) row[key] = store(value);
    }
    // The search follows one check at a time. Many issues at once would send it to slower repairs.
    for (const check of checks) if (issues.length === 0) issues.push(...issuesOf(check, row, cores));
    return verdictOf(row, issues);
  }

  const absent = [...refinements.keys()].filter((key) => !properties.has(key)).map((key) => [key]);
  const afterRefine = (verdict: Verdict, input: unknown, waived: readonly Path[]): Verdict =>
    verdict.kind === 'valid' ? judge({ ...(input as Fields), ...(verdict.output as Fields) }, waived) : verdict;
  const validator: Validator = refine
    ? {
        validate: (input, waived) =>
          afterRefine(refine.validator.validate(input, [...waived, ...absent]), input, waived),
        validateAsync: async (input, waived) =>
          afterRefine(await refine.validator.validateAsync(input, [...waived, ...absent]), input, waived),
      }
    : { validate: judge, validateAsync: async (input, waived) => judge(input, waived) };
  const row: Node = refine || checks.length > 0 ? { kind: 'refined', inner, validator, transforms: false } : inner;
  return { tree: ref(() => row, { origins: [table.table], name: table.name }), validator };
}

function typeIssues(key: string, node: Node, value: unknown, waived: readonly Path[]): Issue[] {
  const below = pathsBelow(waived, key);
  if (value === undefined && waived.some((path) => path.length === 1 && path[0] === key)) return [];
  const issue = violation(node, value, { exact: true, waived: below });
  if (issue) return [{ ...issue, path: [key, ...issue.path] }];
  return below.length > 0 ? [] : [{ path: [key], keyword: 'type', message: "must suit the column's type" }];
}

function propertiesOf(refine: LoadedSchema, { columns, name }: TableDescription): ReadonlyMap<string, Node> {
  const properties = resolve(refine.tree).shape.object?.properties;
  if (!properties) throw new FakeError('INVALID_SCHEMA', `the schema that refines "${name}" must describe an object`);
  const keys = columns.map(({ key }) => key);
  for (const key of properties.keys())
    if (!keys.includes(key))
      throw new FakeError('INVALID_SCHEMA', `"${key}" is not a column of "${name}"; ${suggest(key, keys)}`);
  return properties;
}
