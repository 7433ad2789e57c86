import { keyOf } from '../../generators/random.js';
import type { Field, Producer, Surroundings } from '../../plan/options/rule.js';
import { compileLacksCents } from '../agreement/country.js';
import { readSibling } from '../agreement/relatives.js';
import { asNumber } from '../field-context.js';
import { amountOfLine, centsOf, ledgerOf, linesOf, type Entry, type Ledger, type Role } from './ledger.js';
import { asTypeOf, keyOfField, type Relation } from './relation.js';

const USUAL_RATES = { tax: 0.08, discount: 0.1 };
/** The most that one fee takes of an assigned total. */
const FEE_SHARE = 0.05;
const SHARES = keyOf('shares');

type Cents = number | undefined;

function rounded(cents: number, step: number): number {
  return Math.round(cents / step) * step;
}

/** The sums of one object. They run up from its lines, or down from a total that is assigned. */
class Sums {
  readonly ledger: Ledger;
  readonly lines: Field | undefined;
  /** The sums of the order, if this object is one of its lines. */
  readonly #order: Sums | undefined;
  /** The smallest difference in the sum of the goods, in cents. */
  readonly #step: number;

  constructor(object: Field) {
    this.ledger = ledgerOf(object);
    this.lines = linesOf(object);
    const isLine = object.isElement && object.owner && linesOf(object.owner)?.name === object.name;
    this.#order = isLine ? new Sums(object.owner) : undefined;
    const { price, total } = this.lines?.element ? ledgerOf(this.lines.element) : this.ledger;
    this.#step = Math.max(price?.step ?? 1, (this.lines && total?.step) ?? 1, this.ledger.subtotal?.step ?? 1);
  }

  /** Whether this object or its order has a sum that could be assigned, which the goods would have to meet. */
  get hasSum(): boolean {
    return (this.ledger.total ?? this.ledger.subtotal) !== undefined || this.#order?.hasSum === true;
  }

  read(entry: Entry | undefined, around: Surroundings): Cents {
    return entry && centsOf(entry, readSibling(around, entry.key));
  }

  quantity(around: Surroundings): number {
    const { quantity } = this.ledger;
    return asNumber(quantity && readSibling(around, keyOfField(quantity))) ?? 1;
  }

  /** The sum of the lines, or the object's own price times its quantity. */
  goods(around: Surroundings): Cents {
    const rows = this.lines && readSibling(around, keyOfField(this.lines));
    if (!Array.isArray(rows) || !this.lines?.element)
      return asNumber((this.read(this.ledger.price, around) ?? NaN) * this.quantity(around));
    const ledger = ledgerOf(this.lines.element);
    return asNumber(rows.reduce((sum: number, row) => sum + amountOfLine(row, ledger), 0));
  }

  net(around: Surroundings): Cents {
    return this.read(this.ledger.subtotal, around) ?? this.goods(around);
  }

  /** The net amount with its tax, fees and discount, except for one of them. */
  gross(around: Surroundings, except?: Entry): Cents {
    const { tax, discount, discountRate, taxRate } = this.ledger;
    const net = this.net(around);
    if (net === undefined) return undefined;
    const part = (entry: Entry | undefined, rate: Field | undefined, role: 'tax' | 'discount'): number =>
      entry ? (entry === except ? 0 : (this.read(entry, around) ?? 0)) : rate ? net * this.rate(role, around) : 0;
    return net + this.#fees(around, except) + part(tax, taxRate, 'tax') - part(discount, discountRate, 'discount');
  }

  rate(role: 'tax' | 'discount', around: Surroundings): number {
    const field = this.ledger[`${role}Rate`];
    const rate = asNumber(field && readSibling(around, keyOfField(field)));
    if (rate === undefined) return this.ledger[role] ? USUAL_RATES[role] : 0;
    const isPercentage = /percent|pct/i.test(field?.name ?? '') && (field?.shape.number?.max ?? Infinity) > 1;
    return isPercentage || rate >= 1 ? rate / 100 : rate;
  }

  /** The total that is assigned, or that falls to this line from its order's. */
  wantedTotal(around: Surroundings): Cents {
    const { total } = this.ledger;
    return total && (this.#assigned(total, around) ?? this.#share(around));
  }

  /** What the goods must come to, if anything above them is assigned. */
  wantedNet(around: Surroundings): Cents {
    const subtotal = this.#assigned(this.ledger.subtotal, around);
    if (subtotal !== undefined) return subtotal;
    if (!this.ledger.total) return this.#share(around);
    const total = this.wantedTotal(around);
    if (total === undefined) return undefined;
    const [tax, discount] = [this.#assigned(this.ledger.tax, around), this.#assigned(this.ledger.discount, around)];
    const added = tax === undefined ? this.rate('tax', around) : 0;
    const taken = discount === undefined ? this.rate('discount', around) : 0;
    const net = (total - this.#fees(around) - (tax ?? 0) + (discount ?? 0)) / (1 + added - taken);
    return net >= 0 && net < Infinity ? rounded(net, this.#step) : undefined;
  }

  /** The part that takes up what rounding, or other assignments, leave of an assigned total. */
  remainderTaker(around: Surroundings): Entry | undefined {
    const { tax, discount, fee } = this.ledger;
    const isNetAssigned = this.#assigned(this.ledger.subtotal, around) !== undefined;
    return [tax, discount, isNetAssigned ? fee : undefined].find(
      (entry) => entry && this.#assigned(entry, around) === undefined,
    );
  }

  #fees(around: Surroundings, except?: Entry): number {
    let sum = 0;
    for (const entry of this.ledger.entries)
      if (entry.role === 'fee' && entry !== except) sum += this.read(entry, around) ?? 0;
    return sum;
  }

  #assigned(entry: Entry | undefined, around: Surroundings): Cents {
    return entry && centsOf(entry, around.assignedAt?.([entry.key]));
  }

  /** This line's part of what its order's goods must come to. */
  #share({ outer }: Surroundings): Cents {
    const order = this.#order;
    const net = order && outer?.place && order.wantedNet(outer);
    if (net === undefined || !order || !outer?.place) return undefined;
    const { index, length } = outer.place;
    // Shares are multiples of twelve steps where there is room, so that most quantities divide them.
    const step = order.#step * (net >= 120 * order.#step * length ? 12 : 1);
    const cut = (at: number): number => {
      if (at === 0 || at === length) return at && net;
      return rounded((net * (at + outer.ownerRandom.at(SHARES).at(at).between(-30, 30) / 100)) / length, step);
    };
    return cut(index + 1) - cut(index);
  }
}

type Derive = (sums: Sums, around: Surroundings, entry: Entry, usual: () => Cents) => Cents;

/** Derives a tax, a fee or a discount, unless it has to make up the rest of an assigned total. */
function part(derive: Derive): Derive {
  return (sums, around, entry, usual) => {
    const total = sums.wantedTotal(around);
    if (total === undefined || sums.remainderTaker(around) !== entry) return derive(sums, around, entry, usual);
    const rest = (total - (sums.gross(around, entry) ?? NaN)) * (entry.role === 'discount' ? -1 : 1);
    return rest > -0.5 ? Math.abs(rest) : derive(sums, around, entry, usual);
  };
}

const DERIVATIONS: Readonly<Record<Role, Derive>> = {
  price: (sums, around) => (sums.lines ? undefined : (sums.wantedNet(around) ?? NaN) / sums.quantity(around)),
  subtotal: (sums, around) => sums.goods(around) ?? sums.wantedNet(around),
  tax: part((sums, around) => (sums.net(around) ?? sums.wantedNet(around) ?? NaN) * sums.rate('tax', around)),
  discount: part((sums, around) => (sums.net(around) ?? sums.wantedNet(around) ?? NaN) * sums.rate('discount', around)),
  fee: part((sums, around, _, usual) => {
    const total = sums.wantedTotal(around);
    return total === undefined ? undefined : rounded(Math.min(usual() ?? Infinity, total * FEE_SHARE), 100);
  }),
  total: (sums, around) => sums.gross(around) ?? sums.wantedTotal(around),
  paid(sums, around) {
    const { total, due } = sums.ledger;
    const owed = due && centsOf(due, around.assignedAt?.([due.key]));
    const status = String(readSibling(around, 'status'));
    const isUnpaid = /^(draft|open|pending|unpaid|sent|overdue|void|cancell?ed|failed)$/i.test(status);
    return owed === undefined && isUnpaid ? 0 : (sums.read(total, around) ?? NaN) - (owed ?? 0);
  },
  due: (sums, around) =>
    Math.max(0, (sums.read(sums.ledger.total, around) ?? NaN) - (sums.read(sums.ledger.paid, around) ?? 0)),
};

/** Draws a quantity that divides an assigned amount, so that the unit price needs no rounding. */
function dividing(sums: Sums, field: Field): Producer {
  const step = sums.ledger.price?.step ?? 1;
  return (random, around) => {
    const net = sums.wantedNet(around);
    if (net === undefined) return undefined;
    const price = sums.ledger.price && centsOf(sums.ledger.price, around.assignedAt?.([sums.ledger.price.key]));
    const counts = price ? [Math.round(net / price)] : [1, 2, 3, 4].filter((n) => Math.round(net / step) % n === 0);
    return asTypeOf(field, random.pick(counts));
  };
}

/** Lines, subtotal, tax, fees, discount and total add up, whichever of them is assigned. */
export const TOTALS: Relation = {
  generator: 'total',
  value(field, usual, tools) {
    if (!field.owner || field.isElement) return undefined;
    const { entries, quantity, price } = ledgerOf(field.owner);
    const entry = entries.find(({ key }) => key === field.name);
    const isQuantity = price && quantity?.name === field.name && /^(quantity|qty|units)$/i.test(field.name ?? '');
    if (!entry && !isQuantity) return undefined;
    // A price follows only a total beside it or above it.
    const sums = new Sums(field.owner);
    if ((isQuantity || entry === price) && !sums.hasSum) return undefined;
    if (!entry) return dividing(sums, field);
    const derive = DERIVATIONS[entry.role];
    const lacksCents = compileLacksCents(field, tools);
    return (random, around) => {
      const cents = asNumber(derive(sums, around, entry, () => centsOf(entry, usual(random, around))));
      if (cents === undefined) return undefined;
      const amount = rounded(cents, lacksCents(around) ? entry.unit : entry.step) / entry.unit;
      if (field.type !== 'string') return asTypeOf(field, amount);
      return [amount.toFixed(entry.unit > 1 ? 2 : 0), amount.toFixed(0)].find((text) => field.fits(text));
    };
  },
};
