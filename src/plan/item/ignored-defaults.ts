import { resolve } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { clone } from '../../values/clone.js';
import { EACH } from '../../values/path.js';
import { isPlainObject, pathsIn, valueAt, withValueAt } from '../../values/records.js';
import type { Run } from '../core/run.js';
import { schemasAt } from './plain-draws.js';

/** Gives each ignored field its JSON Schema default, where the item stays valid with it. Zod's parse does that itself. */
export function withIgnoredDefaults(input: unknown, run: Run): unknown {
  const { schema } = run.plan;
  let output = input;
  for (const path of run.findings.ignored) {
    const key = path.at(-1);
    if (key === undefined || key === EACH) continue;
    const [node, other] = schemasAt(run.plan, path);
    const fallback =
      node && !other
        ? resolve(node)
            .annotations.find((annotation) => annotation.default)
            ?.default?.()
        : undefined;
    if (!node || fallback === undefined || !fits(node, fallback)) continue;
    const filled = pathsIn(output, path.slice(0, -1))
      .filter((owner) => isPlainObject(valueAt(output, owner)) && valueAt(output, [...owner, key]) === undefined)
      .reduce((item, owner) => withValueAt(item, [...owner, key], clone(fallback)), output);
    if (schema.validator.validate(filled, run.findings.waived).kind === 'valid') output = filled;
  }
  return output;
}
