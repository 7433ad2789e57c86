import { messageOf } from '../../errors/fake-error.js';
import { clone } from '../../values/clone.js';
import { startsWith, type Path } from '../../values/path.js';
import { getField, isObject } from '../../values/records.js';
import { fits } from '../check/violation.js';
import type { Node } from '../tree/tree.js';
import type { Issue, Validator, Verdict } from '../validator.js';
import { accepts, failureOf, nameOf } from './decorators.js';
import { fieldsOf, nestedClassOf, type Field } from './fields.js';
import { instantiate } from './instances.js';
import { decoratorsOf, findValidateSync, type Class, type ValidationError } from './libraries.js';

export function thrown(cause: unknown): Verdict {
  return { kind: 'invalid', issues: [{ path: [], keyword: 'custom', message: messageOf(cause), cause }] };
}

function validatorOf(check: (input: unknown, waived: readonly Path[]) => Verdict): Validator {
  const validate: Validator['validate'] = (input, waived) => {
    try {
      return check(input, waived);
    } catch (error) {
      return thrown(error);
    }
  };
  return { validate, validateAsync: (input, waived) => Promise.resolve(validate(input, waived)) };
}

/** Makes the instance and checks it: with `validateSync`, or for a class without validators by its fields' types. */
export function classValidator(target: Class, properties: () => ReadonlyMap<string, Node>): Validator {
  const validateSync = decoratorsOf(target).length > 0 ? findValidateSync(target) : undefined;
  return validatorOf((input, waived) => {
    if (!isObject(input) || Array.isArray(input))
      return { kind: 'invalid', issues: [{ path: [], keyword: 'type', message: 'must be an object' }] };
    const output = instantiate(target, input);
    const found = validateSync ? issuesIn(validateSync(output), [], target) : typeIssues(properties(), input);
    const issues = found.filter(({ path }) => !waived.some((absent) => startsWith(path, absent)));
    return issues.length > 0 ? { kind: 'invalid', issues } : { kind: 'valid', output };
  });
}

/**
 * Checks one field alone, so that a search changes only that field. A test that looks at the rest of the object is
 * left to the class's validator.
 */
export function fieldValidator({ decorators, transform }: Field): Validator {
  const isConditional = decorators.some((one) => one.type === 'conditionalValidation' && nameOf(one) !== 'isOptional');
  const isOptional = decorators.some((one) => nameOf(one) === 'isOptional');
  return validatorOf((input) => {
    let needsOwner = false;
    const owner = new Proxy({}, { get: () => void (needsOwner = true) });
    try {
      const output = transform ? transform(clone(input), owner) : input;
      const isSkipped = (isOptional || isConditional) && (output === null || output === undefined);
      const failed = decorators.find((decorator) => {
        // The instance does not exist until the class's validator makes it.
        if (nameOf(decorator) === 'isInstance') return false;
        if (isSkipped || needsOwner || decorator.validateIf) return false;
        const isMany = Array.isArray(output) || output instanceof Set || output instanceof Map;
        const values: unknown[] = decorator.each && isMany ? [...output.values()] : [output];
        const passes = values.every((value) => accepts(decorator, value, owner));
        const isUndecided = needsOwner;
        needsOwner = false;
        return !passes && !isUndecided;
      });
      if (!failed) return { kind: 'valid', output };
      return { kind: 'invalid', issues: [{ path: [], keyword: 'custom', message: failureOf(failed, output) }] };
    } catch (error) {
      if (needsOwner) return { kind: 'valid', output: input };
      throw error;
    }
  });
}

function issuesIn(errors: readonly ValidationError[], parent: readonly string[], owner?: Class): Issue[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const field = owner && fieldsOf(owner).find(({ key }) => key === property);
    const path = property === undefined ? parent : [...parent, field?.inputKey ?? property];
    const own = Object.entries(constraints).map(([keyword, message]) => ({
      path,
      keyword,
      message: message.startsWith(`${property} `) ? message.slice(`${property} `.length) : message,
    }));
    return [...own, ...issuesIn(children, path, field ? nestedClassOf(field) : owner)];
  });
}

function typeIssues(properties: ReadonlyMap<string, Node>, input: object): Issue[] {
  return [...properties]
    .filter(([key, node]) => getField(input, key) !== undefined && !fits(node, getField(input, key)))
    .map(([key]) => ({ path: [key], keyword: 'type', message: 'must have the type that the class gives it' }));
}
