import { valueAt } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { outlineOf, routeOf, VARIABLE } from '../resources/routes.js';
import type { MockCall } from '../types.js';
import type { Model } from './model.js';
import { isSame, type Row } from './row.js';

/** A variable that stands right before a key and is part of it, as the owner in `/repos/{owner}/{name}`. */
export interface Qualifier {
  readonly variable: string;
  /** The steps of the path up to the variable. */
  readonly steps: readonly string[];
  /** Where the record holds it. Without a field, the row has it in its `prefix`. */
  readonly field: readonly string[] | undefined;
}

export function qualifiersOf({ models, resource, key }: Model): Qualifier[] {
  const own = resource.read ?? resource.delete ?? resource.replace ?? resource.patch;
  if (!own || key.variable === undefined || !models.resources.namesRecord(own)) return [];
  const { steps, variables } = routeOf(own);
  const start = steps.findLastIndex((step) => step !== VARIABLE);
  return [...variables].flatMap(([at, variable]) => {
    if (start < 0 || at < start || at === steps.length - 1) return [];
    const reference = models.resources.referencesOf(own).find(({ path }) => path[0] === variable);
    if (reference && reference.resource === resource.parent) return [];
    return [
      {
        variable,
        steps: steps.slice(0, at + 1),
        field: reference?.resource === resource ? reference.field : undefined,
      },
    ];
  });
}

/** The qualifiers of a resource that a request's path has, with their values. */
export function qualifiersIn(model: Model, endpoint: Endpoint, call: MockCall): [Qualifier, unknown][] {
  const { steps, variables } = routeOf(endpoint);
  return model
    .qualifiers()
    .filter((qualifier) => outlineOf(steps, qualifier.steps.length) === outlineOf(qualifier.steps))
    .map((qualifier) => [qualifier, valueAt(call.path, [variables.get(qualifier.steps.length - 1) ?? ''])]);
}

export function qualifierOf(
  { fields, prefix }: Pick<Row, 'fields' | 'prefix'>,
  { field, variable }: Qualifier,
): unknown {
  return field ? valueAt(fields, field) : valueAt(prefix, [variable]);
}

/** A row that was never given a value, as the first rows are not, lies under every one. */
export function mayBeSame(one: unknown, other: unknown): boolean {
  return one === undefined || other === undefined || isSame(one, other);
}
