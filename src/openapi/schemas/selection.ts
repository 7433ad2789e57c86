import type { Fields } from '../../values/records.js';

/** One option of a union that has a discriminator. */
export interface TaggedOption {
  readonly schema: unknown;
  /** The tags that it demands. */
  readonly tags: readonly unknown[];
  /** The tags that lead to it, which its own `enum` may give. */
  readonly selectors: readonly unknown[];
  readonly isFallback: boolean;
}

export function tagged(property: string, tags: readonly unknown[]): Fields {
  return tags.length > 0 ? { required: [property], properties: { [property]: { enum: tags } } } : {};
}

/** The union as validation reads it: a tag selects one option, so that issues come from that option alone. */
export function selection(property: string, union: string, options: readonly TaggedOption[]): Fields {
  const all = options.flatMap(({ selectors }) => selectors);
  const has = (tags: readonly unknown[]): Fields => ({ type: 'object', ...tagged(property, tags) });
  const selected = options
    .map(({ schema, selectors }) => ({
      schema,
      own: selectors.filter((tag) => all.indexOf(tag) === all.lastIndexOf(tag)),
    }))
    .filter(({ own }) => own.length > 0);
  const fallback = new Set(all).size === all.length ? options.find(({ isFallback }) => isFallback) : undefined;
  const whole = { [union]: options.map(({ schema }) => schema) };
  // The first constraint is redundant, but it makes the error for an unknown tag list all the known tags.
  const demandsTag = options.every(({ tags, isFallback }) => tags.length > 0 && !isFallback);
  const otherwise = fallback?.schema ?? (demandsTag ? { allOf: [tagged(property, [...new Set(all)]), whole] } : whole);
  if (selected.length === 0) return { allOf: [otherwise] };
  return {
    if: has(selected.flatMap(({ own }) => own)),
    then: { allOf: selected.map(({ schema, own }) => ({ if: has(own), then: schema })) },
    else: otherwise,
  };
}
