import type { Builder } from '../../fluent/types/builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { attempt } from '../../schema/zod/attempt.js';
import { isObject } from '../../values/records.js';
import { assignAt } from '../assign-at.js';
import { memberOf } from '../wire/text-values.js';
import { outcomeOf } from './outcome.js';

/** Makes a stream of response bodies agree with their status. A later `assign` still wins. */
export function agreeing(builder: Builder, root: Node, status: number, options: FakeOptions): Builder {
  if (options.examples) return builder;
  const fillsAll = (options.optionals ?? 'always') === 'always' && options.nestedObjects !== false;
  // An assigned field is always present and picks its option of a union, so only a field that is sure to be there is set.
  const isSure = (owner: Node, [key, ...rest]: readonly string[]): boolean => {
    if (key === undefined) return true;
    const [only, ...others] = alternativesOf(owner);
    const isPresent = fillsAll || only?.shape.object?.required.has(key) === true;
    return others.length === 0 && isPresent && isSure(memberOf(owner, key), rest);
  };
  const steps = outcomeOf(root, status).filter(
    ({ path, values: [value] }) => value !== undefined && !isObject(value) && isSure(root, path),
  );
  if (steps.length === 0) return builder;
  const agreed = steps.reduce((chain, { path, values }) => assignAt(chain, path, values[0]), builder);
  const [trial] = attempt(() => agreed.buildInput());
  agreed.rewind();
  return trial === undefined ? builder : agreed;
}
