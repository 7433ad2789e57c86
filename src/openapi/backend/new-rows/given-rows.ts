import { FakeError } from '../../../errors/fake-error.js';
import { violation } from '../../../schema/check/violation.js';
import { getField, isObject, isPlainObject, valuesAt, type Fields } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { describeIssues } from '../../check-message.js';
import type { ContractIssue } from '../../types.js';
import type { Model } from '../model.js';
import type { Models } from '../models.js';
import type { Tables } from '../storage/table.js';

/** Reads the option `rows`. */
export function givenRowsOf(models: Models, option: unknown = {}): Map<Model, Fields[]> {
  const build = getField(option, 'build');
  const rows: unknown = typeof build === 'function' ? build.call(option) : option;
  if (!isPlainObject(rows))
    refuse(`the option "rows" must be arrays by resource name, or a dataset, not ${show(rows)}`);
  const given = new Map<Model, Fields[]>();
  for (const [name, own] of Object.entries(rows)) {
    const model = models.named(name, 'INVALID_OPTION');
    const list: unknown = model.resource.isSingleton && isPlainObject(own) ? [own] : own;
    if (!Array.isArray(list)) refuse(`rows.${name} must be an array, not ${show(list)}`);
    if (given.has(model)) refuse(`the option "rows" names ${model.name} twice`);
    given.set(
      model,
      list.map((row, at) => checkedFields(model, row, `rows.${name}.${at}`, 'INVALID_OPTION')),
    );
  }
  return given;
}

/** A user's row as JSON, so that a `Date` becomes text. Each field must fit its schema. */
export function checkedFields(
  model: Model,
  row: unknown,
  label: string,
  code: 'INVALID_OPTION' | 'INVALID_ARGUMENT',
): Fields {
  if (!isObject(row) || Array.isArray(row)) throw new FakeError(code, `${label} must be an object, not ${show(row)}`);
  let fields: Fields;
  try {
    fields = JSON.parse(JSON.stringify(row)) as Fields;
  } catch {
    throw new FakeError(code, `${label} must be JSON, without a bigint or a cycle`);
  }
  const issues = issuesIn(model, fields, label);
  if (issues.length > 0) throw new FakeError(code, describeIssues(issues));
  return fields;
}

export function issuesIn(model: Model, fields: Fields, label: string): ContractIssue[] {
  return Object.entries(model.withoutSecrets(fields)).flatMap(([name, value]) => {
    const issue = violation(model.nodeAt([name]), value);
    if (!issue || (issue.keyword === 'required' && issue.path.length > 0)) return [];
    return [{ path: [label, name, ...issue.path].join('.'), keyword: issue.keyword, message: issue.message }];
  });
}

/** Says which reference among the fields names no row, if one does. */
export function danglingIn(model: Model, fields: Fields, tables: Tables): string | undefined {
  for (const { path, target, field, embeds } of model.relations()) {
    if (embeds || path.length > 1) continue;
    const [value = null] = valuesAt(fields, path);
    if (value !== null && tables(target).find(value, field).length === 0)
      return `${String(path[0])} is ${show(value)}, which names none of the ${target.name}`;
  }
  return undefined;
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_OPTION', problem);
}
