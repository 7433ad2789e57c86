export interface Mutant {
  readonly change: string;
  readonly schema: any;
}

const COUNTS = /^(min|max)(Length|Items|Properties|Contains)$/;
const BOUNDS = /^(exclusiveM|m)(in|ax)imum$/;
const DROPPABLE = [
  'type',
  'pattern',
  'format',
  'multipleOf',
  'uniqueItems',
  'enum',
  'const',
  'not',
  'contains',
  'propertyNames',
  'dependentRequired',
  'then',
  'else',
];
const SINGLE = ['items', 'contains', 'additionalProperties', 'propertyNames', 'then', 'else'];
const LISTS = ['anyOf', 'oneOf', 'allOf', 'prefixItems'];
const MAPS = ['properties', 'patternProperties', '$defs', 'dependentSchemas'];

/** Every schema that differs from this one by one constraint, loosened or tightened. */
export function mutantsOf(schema: any): Mutant[] {
  if (typeof schema !== 'object') return [];
  const within = (place: string, child: unknown, put: (changed: unknown) => object): Mutant[] =>
    mutantsOf(child).map((mutant) => ({
      change: `${place}/${mutant.change}`,
      schema: { ...schema, ...put(mutant.schema) },
    }));
  return [
    ...ownMutants(schema),
    ...SINGLE.flatMap((key) => within(key, schema[key], (changed) => ({ [key]: changed }))),
    ...LISTS.flatMap((key) =>
      (schema[key] ?? []).flatMap((child: unknown, at: number) =>
        within(`${key}/${at}`, child, (changed) => ({ [key]: schema[key].with(at, changed) })),
      ),
    ),
    ...MAPS.flatMap((key) =>
      Object.entries(schema[key] ?? {}).flatMap(([name, child]) =>
        within(name, child, (changed) => ({ [key]: { ...schema[key], [name]: changed } })),
      ),
    ),
  ];
}

function ownMutants(schema: any): Mutant[] {
  const mutants: Mutant[] = [];
  const set = (key: string, value: unknown): void => {
    const changed = Object.fromEntries(
      Object.entries({ ...schema, [key]: value }).filter(([, held]) => held !== undefined),
    );
    mutants.push({ change: `${key} ${value === undefined ? 'dropped' : JSON.stringify(value)}`, schema: changed });
  };
  const step = schema.multipleOf ?? (schema.type === 'number' ? 0.001 : 1);
  for (const [key, value] of Object.entries<any>(schema)) {
    if (COUNTS.test(key)) for (const shift of [-1, 1]) set(key, value + shift);
    if (BOUNDS.test(key)) for (const shift of [-step, step]) set(key, value + shift);
    if (DROPPABLE.includes(key) || value === false) set(key, undefined);
    if (['enum', 'required', 'anyOf', 'oneOf', 'type'].includes(key) && Array.isArray(value)) {
      if (value.length > 1 || key === 'required') value.forEach((_, at) => set(key, value.toSpliced(at, 1)));
    }
  }
  const required = schema.required ?? [];
  for (const [key, field] of Object.entries<any>(schema.properties ?? {})) {
    if (schema.type !== 'object' || required.includes(key) || !field) continue;
    set('required', [...required, key]);
    set('properties', { ...schema.properties, [key]: false });
  }
  if (schema.multipleOf) set('multipleOf', schema.multipleOf * 2);
  if (schema.type === 'integer' && !schema.multipleOf) set('type', 'number');
  if (schema.type === 'number') set('type', 'integer');
  if (schema.type === 'boolean') for (const value of [true, false]) set('const', value);
  if (typeof schema.type === 'string' && schema.type !== 'null') set('type', [schema.type, 'null']);
  return mutants;
}
