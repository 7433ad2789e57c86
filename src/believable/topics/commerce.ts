import { productCategory, productName } from '../data/products.js';
import { fillMask } from '../data/word-list.js';
import type { Field } from '../../plan/options/rule.js';
import { isObject } from '../../values/records.js';
import { wordsOf } from '../data/spelling.js';
import { countedCodes } from './ids.js';
import type { Link } from '../agreement/relatives.js';
import { fromList, masked, oneOf } from '../simple-generators.js';
import { asNumber, type Draw, type Generator, type Generators, type FieldContext } from '../field-context.js';

const TAX_RATE = 0.08;
const CATEGORIES = 'Technology|Business|Travel|Health|Education|Design|Science|Culture|Food|Sports';
const VISA = ['4242424242424242', '4111111111111111'];
const MASTERCARD = ['5555555555554444', '5105105105105100'];
const USUAL_CARDS = [...VISA, ...MASTERCARD];
const TEST_CARDS = new Map([
  ['visa', VISA],
  ['mastercard', MASTERCARD],
  ['amex', ['378282246310005', '371449635398431']],
]);

/** An amount of money that follows from its siblings where it can, and is otherwise from `min` to `max`. */
function money(min: number, max: number, derive?: (site: FieldContext) => Link<number>): Generator {
  function number(site: FieldContext): Draw<number> {
    const scale = site.says('cents') ? 100 : 1;
    const isWhole = scale > 1 || site.numberRules.integer || min >= 1000;
    const draw = site.numbers(min * scale, max * scale, isWhole ? 0 : 2);
    if (!derive) return draw;
    const derived = derive(site);
    const { field } = site;
    return (random, around) => {
      const exact = derived(around);
      const amount = exact === undefined ? undefined : isWhole ? Math.round(exact) : Math.round(exact * 100) / 100;
      return amount !== undefined && (field.type !== 'number' || field.fits(amount)) ? amount : draw(random);
    };
  }
  return { number, printsNumber: asMoney, text: (site) => asMoney(number(site)) };
}

function asMoney(draw: Draw<number>): Draw<string>[] {
  return [2, 0].map((digits) => (random, around) => draw(random, around)?.toFixed(digits));
}

/** The sum of the owner's lines, or its own price times its quantity. */
function goods(site: FieldContext): Link<number> {
  const key = ['lines', 'items', 'lineitems', 'orderitems', 'orderlines', 'products']
    .map((name) => site.owner.keys.get(name))
    .find(Boolean);
  const list = key === undefined ? undefined : site.field.owner?.property(key);
  const lines = list?.type === 'array' ? site.link(list, true) : undefined;
  const [priceField] = [...site.relatives('price'), ...site.relatives('price', 'unit')];
  const price = priceField && site.link(priceField, true);
  const quantity = site.leadingNumber('quantity');
  return (around) => {
    const rows = lines?.(around);
    const amounts = Array.isArray(rows)
      ? rows.map(amountOf)
      : [(asNumber(price?.(around)) ?? NaN) * (quantity(around) ?? 1)];
    return asNumber(amounts.reduce((sum, amount) => sum + amount, 0));
  };
}

function amountOf(line: unknown): number {
  let [price, amount, quantity] = [NaN, NaN, 1];
  for (const [key, value] of isObject(line) ? Object.entries(line) : []) {
    const name = wordsOf(key).join('');
    if (/^(line|sub)?total(price|cents)?$/.test(name)) return asNumber(value) ?? NaN;
    if (/^(unit(price|amount)|price)(cents)?$/.test(name)) price = asNumber(value) ?? NaN;
    if (/^amount(cents)?$/.test(name)) amount = asNumber(value) ?? NaN;
    if (name === 'quantity' || name === 'qty') quantity = asNumber(value) ?? 1;
  }
  // Beside a price, an amount is the line's total, and on its own it is the price.
  return (Number.isNaN(price) ? amount : price) * quantity;
}

function net(site: FieldContext): Link<number> {
  const [subtotal, summed] = [site.leadingNumber('subtotal'), goods(site)];
  return (around) => subtotal(around) ?? summed(around);
}

/** A part of the net amount: at the rate that a sibling such as `taxRate` states, or else at the usual one. */
function share(usual: number, ...groups: string[]): (site: FieldContext) => Link<number> {
  return (site) => {
    const base = net(site);
    const [field] = groups.flatMap((group) => [
      ...site.relatives('ratio', group),
      ...site.relatives('percentage', group),
    ]);
    const stated = field && site.link(field, true);
    const isPercentage = /percent|pct/i.test(field?.name ?? '') && (field?.shape.number?.max ?? Infinity) > 1;
    return (around) => {
      const rate = asNumber(stated?.(around));
      const fraction = rate === undefined ? usual : isPercentage || rate >= 1 ? rate / 100 : rate;
      return asNumber((base(around) ?? NaN) * fraction);
    };
  };
}

/** A list price lies above the price beside it, and a sale price below. */
function priceFor(site: FieldContext): Generator {
  if (/^(deal|opportunity|contract|loan)$/.test(site.owner.noun ?? '')) return money(2000, 90_000);
  const isAbove = site.says('compare', 'original', 'list', 'regular', 'retail', 'old', 'msrp');
  if (!isAbove && !site.says('sale', 'discounted', 'wholesale')) return money(5, 250);
  return money(5, 250, () => {
    const field = [...site.relatives('price', ''), ...site.relatives('price', 'unit')].find(isPlainPrice);
    const price = field && site.link(field, true);
    return (around) => asNumber((asNumber(price?.(around)) ?? NaN) * (isAbove ? 1.25 : 0.8));
  });
}

function isPlainPrice({ name = '' }: Field): boolean {
  return /^(unit)?price$/.test(wordsOf(name).join(''));
}

function references(site: FieldContext): Draw<string>[] {
  const isOf = (noun: string): boolean =>
    site.says(noun) || (site.meaning.words.join() === 'number' && (site.owner.noun ?? site.owner.subject) === noun);
  return countedCodes(site, isOf('order') ? 'ORD-######' : isOf('invoice') ? 'INV-######' : '??-#####');
}

function gross(site: FieldContext): Link<number> {
  const base = net(site);
  const [tax, fee, discount] = [site.leadingNumber('tax'), site.leadingNumber('fee'), site.leadingNumber('discount')];
  return (around) =>
    asNumber((base(around) ?? NaN) + (tax(around) ?? 0) + (fee(around) ?? 0) - (discount(around) ?? 0));
}

export const COMMERCE_GENERATORS = {
  productName: {
    isWords: true,
    text(site) {
      const category = site.given('category');
      return (random, around) => productName(random, category(around));
    },
  },
  category: {
    isWords: true,
    agreesInEnum: true,
    text(site) {
      if (site.meaning.subject !== 'product' || site.field.isElement) return fromList(site, CATEGORIES.split('|'));
      const name = site.leader('productName');
      return (random, around) => productCategory(random, name(around));
    },
  },
  sku: { text: (site) => countedCodes(site, '???-#####') },
  reference: {
    text: references,
    number: (site) => site.numbers(1, 9999),
  },
  barcode: {
    text: (site) =>
      site.says('isbn')
        ? ['-', ''].map((separator) => site.viaFaker((faker) => faker.commerce.isbn({ separator })))
        : ['0', ''].map((lead) => site.viaFaker((faker) => lead + faker.commerce.upc())),
  },
  price: {
    printsNumber: asMoney,
    number: (site) => priceFor(site).number?.(site),
    text: (site) => priceFor(site).text?.(site),
  },
  subtotal: money(20, 900, goods),
  tax: money(1, 40, share(TAX_RATE, 'tax', 'vat')),
  discount: money(1, 15, share(0.1, 'discount')),
  fee: money(2, 20),
  total: money(20, 900, gross),
  salary: {
    number(site) {
      const draw = site.says('revenue') ? site.numbers(500_000, 50_000_000) : site.numbers(30_000, 180_000);
      return (random) => {
        const exact = draw(random);
        const round = Math.round(exact / 500) * 500;
        return site.field.fits(round) ? round : exact;
      };
    },
  },
  paymentMethod: {
    isWords: true,
    text(site) {
      const isByCard = site.owner.keys.has('last4') || site.owner.keys.has('cardnumber');
      return fromList(site, isByCard ? ['card'] : ['card', 'bank_transfer', 'paypal', 'cash', 'invoice']);
    },
  },
  cardNumber: {
    text(site) {
      const brand = site.given('cardBrand');
      return (random, around) => random.pick(TEST_CARDS.get(brand(around)?.toLowerCase() ?? '') ?? USUAL_CARDS);
    },
  },
  cardBrand: {
    isWords: true,
    agreesInEnum: true,
    text(site) {
      const number = site.leader('cardNumber');
      const brands = [...TEST_CARDS.keys()];
      return (random, around) => {
        const digit = number(around)?.charAt(0);
        return brands.find((brand) => TEST_CARDS.get(brand)?.[0]?.charAt(0) === digit) ?? random.pick(brands);
      };
    },
  },
  cardEnding: {
    text(site) {
      const number = site.leader('cardNumber');
      return (random, around) => number(around)?.slice(-4) ?? fillMask(random, '####');
    },
  },
  carrier: oneOf('UPS|FedEx|DHL|USPS'),
  accountNumber: {
    ...masked('########', '##########'),
    number: () => (random) => Number(fillMask(random, '1#######')),
  },
  iban: { text: (site) => site.viaFaker((faker) => faker.finance.iban()) },
} satisfies Generators;
