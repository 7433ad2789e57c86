import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { inDependencyOrder } from '../modules/dependency-order.js';
import { Reference } from '../plan/steps/reference.js';
import { isEdit, type SchemaPaths, type Step } from '../plan/steps/step.js';
import { alternativesOf } from '../schema/algebra/navigate.js';
import { fits } from '../schema/check/violation.js';
import { EACH, type Path } from '../values/path.js';
import type { RangedStep, Chain } from './chain.js';
import type { Deferred } from './table-source.js';

/** What becomes of the key at which a cycle is cut. */
export type Cycles = 'blank' | 'fill';

export interface PartLink {
  readonly from: string;
  readonly to: string;
  /** The link that `per` makes has no reference. */
  readonly reference?: Reference;
  /** The top-level field that holds the reference. */
  readonly field?: string;
  readonly isInBuilder?: boolean;
  readonly canBeBlank: boolean;
}

/**
 * The value for a reference at `path` that has no row to refer to: null, or else undefined if the field is optional.
 * There is no result if the schema allows neither.
 */
export function blankAt(plan: SchemaPaths, path: Path): { readonly value: null | undefined } | undefined {
  const key = path.at(-1);
  if (plan.nodesAt(path).some((node) => fits(node, null))) return { value: null };
  const owners = plan
    .nodesAt(path.slice(0, -1))
    .flatMap(alternativesOf)
    .flatMap(({ shape }) => shape.object ?? []);
  const isOptional = typeof key === 'string' && owners.length > 0 && owners.every(({ required }) => !required.has(key));
  return isOptional ? { value: undefined } : undefined;
}

/**
 * Orders the parts so that each follows those that it refers to. A cycle is broken at a reference that may be null or
 * absent.
 */
export function orderParts(parts: ReadonlyMap<string, Chain>): string[] {
  const links = linksOf(parts).filter(({ from, to }) => from !== to);
  const kept = links.filter(({ canBeBlank }) => !canBeBlank);
  const leadsTo = (start: string, goal: string): boolean => {
    const reached = new Set([start]);
    for (const name of reached) for (const { from, to } of kept) if (from === name) reached.add(to);
    return reached.has(goal);
  };
  for (const link of links) if (link.canBeBlank && !leadsTo(link.to, link.from)) kept.push(link);
  const items = [...parts.keys()].map((id) => ({
    id,
    dependsOn: kept.filter(({ from }) => from === id).map(({ to }) => to),
  }));
  return inDependencyOrder(items, 'collection', 'CYCLE').map(({ id }) => id);
}

/** The keys that are filled in afterwards, by part. There are none unless `cycles` is `fill`. */
export function deferredOf(parts: ReadonlyMap<string, Chain>, cycles: Cycles | undefined): Map<string, Deferred> {
  const deferred = new Map<string, Deferred>();
  if (cycles !== 'fill') return deferred;
  const [links, order] = [linksOf(parts), orderParts(parts)];
  for (const { from, to, reference, field, isInBuilder } of links) {
    if (field === undefined || order.indexOf(to) <= order.indexOf(from)) continue;
    if (isInBuilder) {
      const problem = `${reference} closes a cycle inside an assigned builder, where it cannot be filled in`;
      throw new FakeError('INVALID_ARGUMENT', `${problem}; assign it by its path in "${from}"`);
    }
    const key = links.find((link) => link.to === from && link.reference?.field.length === 1)?.reference?.field[0];
    const fields = [...new Set([...(deferred.get(from)?.fields ?? []), field])];
    deferred.set(from, { fields, key: typeof key === 'string' ? key : undefined });
  }
  return deferred;
}

/** Every reference that the parts' steps hold, and every `per`. */
export function linksOf(parts: ReadonlyMap<string, Chain>): PartLink[] {
  return [...parts].flatMap(([name, chain]) => [
    ...linkToParent(name, chain, parts),
    ...linksIn(name, chain.plan, stepsInForce(chain.steps), parts),
  ]);
}

function linkToParent(from: string, { per }: Chain, parts: ReadonlyMap<string, Chain>): PartLink[] {
  if (!per) return [];
  if (per.part === from)
    throw new FakeError('CYCLE', `${per} cannot count the rows of "${from}" itself; put the parents in another part`);
  if (parts.has(per.part)) return [{ from, to: per.part, canBeBlank: false }];
  throw new FakeError(
    'INVALID_ARGUMENT',
    `${per} names nothing in the dataset; ${suggest(per.part, [...parts.keys()])}`,
  );
}

/** The steps, except edits that a later step overwrites in every row. */
function stepsInForce(steps: readonly RangedStep[]): Step[] {
  const undoes = ({ step: later, appliesTo }: RangedStep, path: Path): boolean =>
    !appliesTo &&
    (later.kind === 'set' || later.kind === 'nest' || later.kind === 'compute' || later.kind === 'ignore') &&
    later.path.length <= path.length &&
    later.path.every((segment, at) => segment === path[at] || segment === EACH);
  return steps
    .map(({ step }) => step)
    .filter((step, at) => !isEdit(step) || !steps.slice(at + 1).some((later) => undoes(later, step.path)));
}

function linksIn(
  from: string,
  plan: SchemaPaths,
  steps: readonly Step[],
  parts: ReadonlyMap<string, Chain>,
): PartLink[] {
  return steps.flatMap((step): PartLink[] => {
    if (step.kind === 'nest')
      return linksIn(from, step.builder.plan, step.builder.steps, parts).map((link) => ({
        ...link,
        isInBuilder: true,
      }));
    if (step.kind !== 'set' || !(step.value instanceof Reference)) return [];
    const to = step.value.part;
    if (!parts.has(to)) {
      throw new FakeError(
        'INVALID_ARGUMENT',
        `${step.value} names nothing in the dataset; ${suggest(to, [...parts.keys()])}`,
        { path: step.path },
      );
    }
    for (const name of step.value.same) for (const part of [from, to]) parts.get(part)?.plan.nodesAt([name]);
    const field = String(step.path[0]);
    return [{ from, to, reference: step.value, field, canBeBlank: blankAt(plan, step.path) !== undefined }];
  });
}
