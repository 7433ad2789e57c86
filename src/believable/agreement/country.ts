import type { Field, Surroundings, Tools } from '../../plan/options/rule.js';
import { BoundedCache } from '../../values/memoize.js';
import { valueAt } from '../../values/records.js';
import { homeOf, placesWith, type Locality } from '../data/places.js';
import type { FieldContext } from '../field-context.js';
import { keyOfField, propertiesMatching, propertyNamed } from '../relations/relation.js';
import { readSibling, type SiblingReader } from './relatives.js';

const HOLDER = /(address|addresses|location)$|^(billing|shipping|residence|headquarters)$/;

/** The path to an object's own country: `country`, `countryCode` or `country.code`. */
function ownPath(object: Field | undefined): string[] | undefined {
  const field = propertyNamed(object, 'country', 'countrycode', 'countryiso', 'countryname');
  if (field?.type !== 'object') return field && [keyOfField(field)];
  const inner = propertyNamed(field, 'code', 'iso2', 'alpha2', 'isocode', 'name');
  return inner && [keyOfField(field), keyOfField(inner)];
}

function addressPath(object: Field | undefined): string[] | undefined {
  for (const holder of object ? propertiesMatching(object, HOLDER) : []) {
    const path = ownPath(holder.element ?? holder);
    if (path) return [keyOfField(holder), ...(holder.element ? ['0'] : []), ...path];
  }
  return undefined;
}

function readerAt(path: readonly string[] | undefined): SiblingReader | undefined {
  const [key, ...rest] = path ?? [];
  return key === undefined ? undefined : (around) => valueAt(readSibling(around, key), rest);
}

function above(read: SiblingReader | undefined): SiblingReader | undefined {
  return read && (({ outer }) => outer && read(outer));
}

/** Reads the country field of the object above, for an address that has none of its own. */
export function outerCountryOf({ owner }: Field): SiblingReader | undefined {
  return above(readerAt(ownPath(owner?.owner)));
}

/** Reads the currency of the object above, which its lines and prices share. */
export function outerCurrencyOf({ owner }: Field): SiblingReader | undefined {
  const field = propertyNamed(owner?.owner, 'currency', 'currencycode');
  return field?.type === 'string' ? above(readerAt([keyOfField(field)])) : undefined;
}

const lackingCents = new BoundedCache<string, boolean>(256);

function lacksCents(currency: string): boolean {
  const format = /^[a-z]{3}$/i.test(currency) && new Intl.NumberFormat('en', { style: 'currency', currency });
  return format && format.resolvedOptions().maximumFractionDigits === 0;
}

/** Tells whether an amount is in a currency without decimals, such as yen: by a field nearby, or else by the locale. */
export function compileLacksCents(field: Field, { settings: { locales } }: Tools): (around: Surroundings) => boolean {
  const own = propertyNamed(field.owner, 'currency', 'currencycode');
  const read = own?.type === 'string' ? readerAt([keyOfField(own)]) : outerCurrencyOf(field);
  const usual = locales.length > 0 ? homeOf(locales).currency : undefined;
  return (around) => {
    const code = read?.(around) ?? usual;
    // `Intl` takes long to load, so the usual currencies do not ask it.
    return typeof code === 'string' && !/^(USD|EUR|GBP|CAD|AUD)$/.test(code) && lackingCents.get(code, lacksCents);
  };
}

/** Reads the nearest country: in a sibling, in a nested address, or in the object above. */
export function countryOf(context: FieldContext): SiblingReader<Locality> | undefined {
  const { owner } = context.field;
  const [sibling] = [context.meaning.group, '', 'billing'].flatMap((group) => [
    ...context.relatives('country', group),
    ...context.relatives('countryCode', group),
  ]);
  const read =
    (sibling && context.link(sibling, true)) ??
    readerAt(ownPath(owner) ?? addressPath(owner)) ??
    above(readerAt(ownPath(owner?.owner) ?? addressPath(owner?.owner)));
  if (!read) return undefined;
  return (around: Surroundings) => {
    const name = read(around);
    return typeof name === 'string' ? placesWith('country', name)[0] : undefined;
  };
}
