import { isEqual } from '../../values/equality.js';
import { getField, isObject, isPlainObject, pathsIn, valueAt, withValueAt } from '../../values/records.js';
import type { Run } from '../core/run.js';
import { originOf } from '../steps/origins.js';
import { setMember } from './instantiate.js';

/** Zod's parse copies an instance into a plain object. This puts back the instances that builders made. */
export function withNestedInstances(input: unknown, parsed: unknown, run: Run): unknown {
  const paths = run.findings.instances.flatMap((path) => pathsIn(input, path)).sort((a, b) => b.length - a.length);
  return paths.reduce((output, path) => {
    const [instance, copy] = [valueAt(input, path), valueAt(output, path)];
    if (!isObject(instance) || isPlainObject(instance) || !isPlainObject(copy) || run.plan.transformsAt(path))
      return output;
    const changed = Object.entries(copy).filter(([key, value]) => !isEqual(getField(instance, key), value));
    // An instance from an earlier build is the user's own, and must not gain the outer schema's defaults.
    if (changed.length > 0 && originOf(instance)) return output;
    for (const [key, value] of changed) setMember(instance, key, value);
    return withValueAt(output, path, instance);
  }, parsed);
}
