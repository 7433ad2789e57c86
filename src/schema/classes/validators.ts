import { messageOf } from '../../errors/fake-error.js';
import { clone } from '../../values/clone.js';
import { startsWith, type Path } from '../../values/path.js';
import { getField, isObject, isPlainObject, setField } from '../../values/records.js';
import { fits } from '../check/violation.js';
import type { Node } from '../tree/tree.js';
import type { Issue, Validator, Verdict } from '../validator.js';
import { accepts, nameOf } from './decorators.js';
import { fieldsOf, nestedClassOf, transformerOf, type Field } from './fields.js';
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
    const output = instantiate(target, clone(input));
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
        if (isSkipped || needsOwner || decorator.validateIf || nameOf(decorator) === 'isInstance') return false;
        const isMany = Array.isArray(output) || output instanceof Set || output instanceof Map;
        const values: unknown[] = decorator.each && isMany ? [...output.values()] : [output];
        const passes = values.every((value) => accepts(decorator, value, owner));
        const isUndecided = needsOwner;
        needsOwner = false;
        return !passes && !isUndecided;
      });
      if (!failed) return { kind: 'valid', output };
      return { kind: 'invalid', issues: [{ path: [], keyword: 'custom', message: `must pass ${nameOf(failed)}` }] };
    } catch (error) {
      if (needsOwner) return { kind: 'valid', output: input };
      throw error;
    }
  });
}

function instantiate(target: Class, input: object): object {
  const transformer = transformerOf(target);
  const instance = transformer ? transformer.plainToClass(target, input) : new target();
  if (!transformer) for (const [key, value] of Object.entries(input)) setField(instance, key, value);
  // Without `@Type`, class-transformer leaves a nested object plain.
  for (const field of fieldsOf(target)) {
    const nested = !field.givenType && nestedClassOf(field);
    const value = nested && getField(instance, field.key);
    if (!nested || !isObject(value)) continue;
    const convert = (part: unknown): unknown => (isPlainObject(part) ? instantiate(nested, part) : part);
    setField(instance, field.key, Array.isArray(value) ? value.map(convert) : convert(value));
  }
  return instance;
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
