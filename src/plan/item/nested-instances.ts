import { isEqual } from '../../values/equality.js';
import { getField, isObject, isPlainObject, pathsIn, valueAt, withValueAt } from '../../values/records.js';
import type { Run } from '../core/run.js';
import { setMember } from './instantiate.js';

/** Zod's parse copies an instance into a plain object. This puts back the instances that nested builders made. */
export function withNestedInstances(input: unknown, parsed: unknown, run: Run): unknown {
  const paths = run.findings.instances.flatMap((path) => pathsIn(input, path)).sort((a, b) => b.length - a.length);
  return paths.reduce((output, path) => {
    const [instance, copy] = [valueAt(input, path), valueAt(output, path)];
    if (!isObject(instance) || isPlainObject(instance) || !isPlainObject(copy) || run.plan.transformsAt(path))
      return output;
    for (const [key, value] of Object.entries(copy))
      if (!isEqual(getField(instance, key), value)) setMember(instance, key, value);
    return withValueAt(output, path, instance);
  }, parsed);
}
