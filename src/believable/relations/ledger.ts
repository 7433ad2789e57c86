import type { Field } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { isObject } from '../../values/records.js';
import { asNumber, numberRulesOf } from '../field-context.js';
import { isScalar, keyOfField, keysOf, propertiesMatching } from './relation.js';

export type Role = 'price' | 'subtotal' | 'tax' | 'discount' | 'fee' | 'total' | 'paid' | 'due';

/** A field that holds an amount of money. All sums are worked in cents. */
export interface Entry {
  readonly role: Role;
  readonly key: string;
  readonly field: Field;
  /** The cents in one of the field's units: 1 for `totalCents`, and 100 for `total`. */
  readonly unit: number;
  /** The smallest difference that the field can hold, in cents. */
  readonly step: number;
}

/** The money fields of one object, such as an order or one of its lines. */
export interface Ledger extends Partial<Readonly<Record<Role, Entry>>> {
  readonly entries: readonly Entry[];
  readonly quantity: Field | undefined;
  readonly taxRate: Field | undefined;
  readonly discountRate: Field | undefined;
}

const MINOR_UNITS = /(in)?(cents|pence|minor(units?)?)$/;
const PER_UNIT = /((?<=^(?:price|rate)per)(?:night|hour|day|seat)$|^(?:night|hour|dai)(?=ly(?:rate|price)$))/;
const WHOLE = '(order|invoice|cart|line|row|item|grand|final|booking|bill)';
const FEES = '(shipping|delivery|freight|postage|handling|service|processing|cleaning|booking|platform)';
const ROLES: readonly (readonly [Role, string])[] = [
  [
    'subtotal',
    `${WHOLE}?(amount)?subtotal(amount|price)?|(total)?net(amount|total)?|(items|lines|products|goods)total`,
  ],
  ['subtotal', '(total|amount)(excl(uding)?|before|ex)(tax|vat)'],
  ['tax', '(total|amount|sales)?(tax|taxes|vat|gst)(amount|total)?'],
  ['discount', '(total|amount|coupon|promo)?discounts?(amount|total)?'],
  [
    'fee',
    `(total|amount)?(${FEES}(fee|cost|price|charge|(?=amount|total))s?|shipping|freight|postage|fees?|tip|gratuity|surcharge)(amount|total)?`,
  ],
  ['total', `${WHOLE}?total(amount|price|cost|gross)?|amounttotal|gross(amount|total)|(line|final)amount|finalprice`],
  ['total', '(total|amount)(incl(uding)?|with|after)(tax|vat)|extendedprice'],
  ['paid', '(amount|total)paid|paid(amount|total)'],
  ['due', '(amount|balance|total)(due|remaining|outstanding)|(due|outstanding|remaining)(amount|balance)'],
  [
    'price',
    '(unit|item)?price(perunit|each)?|unit(amount|cost)|(price|rate)per(night|hour|day|seat)|(nightly|hourly|daily)(rate|price)',
  ],
];
/** Every name in `ROLES` has one of these in it. Testing for them first spares most objects those large patterns. */
const MONEY =
  /total|amount|net|tax|vat|gst|discount|fee|cost|price|charge|shipping|freight|postage|tip|gratuity|balance|rate/;
const patterns = memoize((roles: typeof ROLES) => roles.map(([role, name]) => [role, RegExp(`^(${name})$`)] as const));
const LINES = /^((order|invoice|cart|basket|quote|bill|purchase)?(lines|(line)?items|products|positions))$/;

export const ledgerOf = memoize((object: Field): Ledger => {
  const names = [...keysOf(object)].map(([name, key]) => [name.replace(MINOR_UNITS, ''), name, key] as const);
  const scalar = (pattern: RegExp): Field | undefined => propertiesMatching(object, pattern).find(isScalar);
  // A `pricePerNight` is multiplied by `nights`.
  const per = names.map(([name]) => PER_UNIT.exec(name)?.[1]).find(Boolean);
  const quantity = scalar(per ? RegExp(`^(numberof|num)?${per.replace('dai', 'day')}s$`) : /^(quantity|qty|units)$/);
  const roleOf = (name: string): Role | undefined =>
    MONEY.test(name) ? patterns(ROLES).find(([, test]) => test.test(name))?.[0] : undefined;
  const has = (...roles: Role[]): boolean => names.some(([name]) => roles.includes(roleOf(name) as Role));
  // `amount` is a line's unit price, unless a price or a subtotal is beside it.
  const roleOfAmount = (): Role | undefined => {
    if (!has('price', 'subtotal')) return 'price';
    return has('total') || (!quantity && !has('subtotal')) ? undefined : 'total';
  };
  const entries = names.flatMap(([name, whole, key]): Entry[] => {
    const role = name === 'amount' ? roleOfAmount() : roleOf(name);
    const field = role && object.property(key);
    if (!role || !field || !isScalar(field)) return [];
    const unit = name === whole ? 100 : 1;
    return [{ role, key, field, unit, step: numberRulesOf(field).integer ? unit : 1 }];
  });
  return {
    ...Object.fromEntries(entries.toReversed().map((entry) => [entry.role, entry])),
    entries,
    quantity,
    taxRate: scalar(/^(salestax|tax|vat|gst)(rate|percent|percentage|pct)$/),
    discountRate: scalar(/^discount(rate|percent|percentage|pct)$/),
  };
});

/** Whether the rows of a list hold amounts of money. */
export function isPriced({ element }: Field): boolean {
  const ledger = element && ledgerOf(element);
  return !!(ledger?.price ?? ledger?.total ?? ledger?.subtotal);
}

export const linesOf = memoize((object: Field): Field | undefined => propertiesMatching(object, LINES).find(isPriced));

export function centsOf(entry: Entry | undefined, value: unknown): number | undefined {
  const amount = asNumber(value);
  return entry && amount !== undefined ? amount * entry.unit : undefined;
}

/** What one finished line adds to its order. */
export function amountOfLine(line: unknown, { total, subtotal, price, quantity }: Ledger): number {
  if (!isObject(line)) return NaN;
  const read = (entry: Entry | undefined): number | undefined => entry && centsOf(entry, line[entry.key]);
  const count = asNumber(quantity && line[keyOfField(quantity)]) ?? 1;
  return read(total) ?? read(subtotal) ?? (read(price) ?? NaN) * count;
}
