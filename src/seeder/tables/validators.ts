import { violation } from '../../schema/check/violation.js';
import type { Node, Refined } from '../../schema/tree/tree.js';
import type { Issue, Validator, Verdict } from '../../schema/validator.js';

export function verdictOf(output: unknown, issues: readonly Issue[]): Verdict {
  return issues.length > 0 ? { kind: 'invalid', issues } : { kind: 'valid', output };
}

export function validatorOf(faultOf: (value: unknown) => Issue | undefined): Validator {
  const validate = (value: unknown): Verdict => verdictOf(value, [faultOf(value) ?? []].flat());
  return { validate, validateAsync: async (value) => validate(value) };
}

/** A node that generates from `guide`, and accepts any assigned value that fits `node`. */
export function guided(node: Node, guide: Node): Refined {
  const validator = validatorOf((value) => violation(node, value, { exact: true, waived: [] }));
  return { kind: 'refined', inner: guide, transforms: false, validator };
}
