import { FakeError } from '../../errors/fake-error.js';
import { getField, isPlainObject, setField, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';

const SWITCH = [true, false];
const VALUES: Readonly<Record<string, readonly unknown[]>> = {
  'x-kubernetes-int-or-string': SWITCH,
  'x-kubernetes-embedded-resource': SWITCH,
  'x-kubernetes-preserve-unknown-fields': SWITCH,
  'x-kubernetes-list-type': ['atomic', 'set', 'map'],
};
const CHILDREN = ['items', 'additionalProperties', 'not', 'allOf', 'anyOf', 'oneOf'];
const TELLS_TYPE = ['type', 'enum', 'items', 'allOf', 'anyOf', 'oneOf'];
const LISTED = 3;

/** The `apiVersion` and `kind` that an embedded resource requires, used where its schema does not declare them. */
const EMBEDDED = { apiVersion: { const: 'v1' }, kind: { const: 'ConfigMap' } };

/** Translates a CRD's schema to plain JSON Schema. `unmet` describes the rules that JSON Schema cannot express. */
export function fromKubernetes(root: unknown): { schema: unknown; unmet: string[] } {
  const places = { cel: [] as string[], keys: [] as string[] };
  const known = new Map<Fields, Fields>();

  function translate(given: unknown, path: string): unknown {
    if (Array.isArray(given)) return given.map((option) => translate(option, path));
    if (!isPlainObject(given)) return given;
    if (known.has(given)) return known.get(given);
    const schema = { ...given };
    known.set(given, schema);
    const place = path.slice(1) || 'the root';
    checkValues(schema, place);
    if (getField(schema['x-kubernetes-validations'], 'length')) places.cel.push(place);
    for (const key of CHILDREN)
      if (key in given) schema[key] = translate(given[key], /^(items|add)/.test(key) ? `${path}.*` : path);
    if (isPlainObject(given.properties)) {
      const properties = (schema.properties = {});
      for (const [name, part] of Object.entries(given.properties))
        setField(properties, name, translate(part, `${path}.${name}`));
    }
    if (schema['x-kubernetes-int-or-string']) schema.type = ['integer', 'string'];
    else if (schema['x-kubernetes-preserve-unknown-fields'] && !TELLS_TYPE.some((key) => key in schema))
      schema.type = 'object';
    if (schema['x-kubernetes-embedded-resource']) embed(schema);
    if (schema['x-kubernetes-list-type'] === 'set') schema.uniqueItems = true;
    if (schema['x-kubernetes-list-type'] === 'map') {
      // JSON Schema cannot require unique keys among items, so the list is limited to one item where that is allowed.
      if (Number(schema.minItems) > 1) places.keys.push(place);
      Object.assign(
        schema,
        Number(schema.minItems) > 1 ? { uniqueItems: true } : { maxItems: schema.maxItems === 0 ? 0 : 1 },
      );
    }
    return schema;
  }

  const schema = translate(root, '');
  const unmet = [
    ...describe('the CEL rules of x-kubernetes-validations', places.cel),
    ...describe('the keys of x-kubernetes-list-map-keys', places.keys),
  ];
  return { schema, unmet };
}

function checkValues(schema: Fields, place: string): void {
  for (const [keyword, allowed] of Object.entries(VALUES)) {
    if (!(keyword in schema) || allowed.includes(schema[keyword])) continue;
    const problem = `${keyword} at ${place} must be ${allowed.join(' or ')}, not ${show(schema[keyword])}`;
    throw new FakeError('INVALID_SCHEMA', problem);
  }
}

function embed(schema: Fields): void {
  schema.properties = { ...EMBEDDED, ...(schema.properties as Fields | undefined) };
  schema.required = [...new Set([...Object.keys(EMBEDDED), schema.required ?? []].flat())];
}

function describe(rules: string, places: readonly string[]): string[] {
  const rest = places.length > LISTED ? ` and ${places.length - LISTED} more` : '';
  return places.length === 0 ? [] : [`${rules} are not checked, at ${places.slice(0, LISTED).join(', ')}${rest}`];
}
