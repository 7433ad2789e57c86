import { productCategory, productName } from '../data/products.js';
import { fillMask } from '../data/word-list.js';
import type { Field } from '../../plan/options/rule.js';
import { wordsOf } from '../../names/spelling.js';
import { memoize } from '../../values/memoize.js';
import { countedCodes } from '../unique-codes.js';
import { compileLacksCents } from '../agreement/country.js';
import { categoryPlaceholders } from '../placeholders.js';
import { bics, ibans } from '../agreement/bank.js';
import { meaningOfWords } from '../naming/meaning.js';
import type { OwnerInfo } from '../naming/owner.js';
import { fromList, masked, oneOf } from '../simple-generators.js';
import { asNumber, type Draw, type FieldContext } from '../field-context.js';
import { defineTopic, type Generator } from '../topic.js';

const SCALE_KEY = 0x5ca1e;
const VISA = ['4242424242424242', '4111111111111111'];
const MASTERCARD = ['5555555555554444', '5105105105105100'];
const USUAL_CARDS = [...VISA, ...MASTERCARD];
const TEST_CARDS = new Map([
  ['visa', VISA],
  ['mastercard', MASTERCARD],
  ['amex', ['378282246310005', '371449635398431']],
]);

/** A generator of money. It uses the amount that `derive` computes from siblings if that fits, or else draws one. */
function money(
  min: number,
  max: number,
  derive?: (context: FieldContext, unit: number) => Draw<number> | undefined,
): Generator {
  function number(context: FieldContext): Draw<number> {
    const scale = context.nameHas('cents', 'pence', 'minor') ? 100 : 1;
    const isWhole = scale > 1 || context.numberRules.integer || min >= 1000;
    const [fine, whole] = [context.numbers(min * scale, max * scale, isWhole ? 0 : 2), context.numbers(min, max)];
    const derived = derive?.(context, scale);
    const { field, tools } = context;
    const lacksCents = compileLacksCents(field, tools);
    return (random, around) => {
      const [exact, unit] = [derived?.(random, around), isWhole || lacksCents(around) ? 1 : 100];
      const amount = exact === undefined ? undefined : Math.round(exact * unit) / unit;
      if (amount !== undefined && (field.type !== 'number' || field.fits(amount))) return amount;
      return unit === 1 && !isWhole ? whole(random) : fine(random);
    };
  }
  return { number, printsNumber: asMoney, text: (context) => asMoney(number(context)) };
}

function asMoney(draw: Draw<number>): Draw<string>[] {
  return [2, 0].map((digits) => (random, around) => draw(random, around)?.toFixed(digits));
}

/** A list price lies above the price beside it, and a sale price below. */
function fromPlainPrice(context: FieldContext): Draw<number> | undefined {
  const isAbove = context.nameHas('compare', 'original', 'list', 'regular', 'retail', 'old', 'msrp', 'mrp');
  if (!isAbove && !context.nameHas('sale', 'discounted', 'wholesale', 'cost')) return undefined;
  const field = ['', 'unit', 'selling'].flatMap((group) => context.relatives('price', group)).find(isPlainPrice);
  const price = field && context.link(field, true);
  return price && ((_, around) => asNumber((asNumber(price(around)) ?? NaN) * (isAbove ? 1.25 : 0.8)));
}

const amountsIn = memoize((owner: OwnerInfo): readonly string[] =>
  [...owner.keys.values()].filter((key) => meaningOfWords(wordsOf(key), owner)?.generator === 'price'),
);

/** The amounts of one record share a scale. A qualified one, such as `availableBalance`, stays below the plain one. */
function onSharedScale({ field, owner, meaning }: FieldContext, unit: number): Draw<number> | undefined {
  if (field.isElement || amountsIn(owner).length < 2) return undefined;
  const [least, most] = /^(unit|selling)?$/.test(meaning.group) ? [100, 120] : [70, 95];
  return (random, { ownerRandom }) =>
    (ownerRandom.at(SCALE_KEY).between(10, 200) * unit * random.between(least, most)) / 100;
}

function isPlainPrice({ name = '' }: Field): boolean {
  return /^(unit|selling)?price$/.test(wordsOf(name).join(''));
}

function references(context: FieldContext): Draw<string>[] {
  const isOf = (noun: string): boolean =>
    context.nameHas(noun) ||
    (context.meaning.words.join() === 'number' && (context.owner.noun ?? context.owner.kind) === noun);
  return countedCodes(context, isOf('order') ? 'ORD-######' : isOf('invoice') ? 'INV-######' : '??-#####');
}

/** Products, orders, money and payment cards. */
export const COMMERCE = defineTopic({
  names: {
    productName: 'product',
    category: 'category genre topic',
    sku: 'sku productcode itemcode partnumber',
    reference: 'ordernumber orderno invoicenumber invoiceno reference referencenumber serialnumber serial',
    barcode: 'barcode ean gtin isbn upc',
    price: 'price amount cost balance msrp mrp',
    subtotal: 'subtotal',
    tax: 'tax vat taxamount taxtotal totaltax',
    discount: 'discount discountamount discounttotal',
    fee: 'fee feeamount shipping shippingcost shippingprice shippingamount shippingtotal tip surcharge freight postage',
    total: 'totalprice totalamount totalcost grandtotal ordertotal linetotal amounttotal',
    salary: 'salary income budget revenue',
    paymentMethod: 'paymentmethod paymenttype',
    cardNumber: 'cardnumber creditcard creditcardnumber',
    cardBrand: 'cardbrand cardtype',
    cardEnding: 'last4 lastfour last4digits',
    carrier: 'carrier courier',
    accountNumber: 'accountnumber accountno',
    iban: 'iban ibannumber ibancode',
    bic: 'bic biccode swift swiftcode swiftbic bicswift',
  },
  selfNamed: ['category'],
  owners: {
    product: {
      nouns: 'product sku merchandise',
      signs: [
        { strength: 110, fields: 'sku barcode' },
        { strength: 99, fields: 'price unitprice instock' },
      ],
      names: { productName: 'name' },
    },
    order: {
      nouns: 'order invoice payment transaction purchase',
      signs: [{ strength: 130, fields: 'ordernumber invoicenumber subtotal' }],
    },
  },
  terms: {
    'coupon couponcode promocode discountcode vouchercode': 'WELCOME1#|SPRING2#|SAVE1#|FREESHIP##',
    'shippingmethod deliverymethod': 'standard|express|overnight|pickup',
    'paymentprovider paymentgateway paymentprocessor': 'stripe|adyen|paypal|braintree',
    'cvv cvc': '###',
    currencysymbol: '$|€|£',
    'productunit unitofmeasure uom': 'each|pack|box|pair',
    'weightunit massunit': 'kg|g|lb',
    productcondition: 'new|used|refurbished',
    model: '??-###',
    'frequency recurrence billingcycle billinginterval billingperiod': 'monthly|weekly|yearly|daily',
  },
  generators: () => ({
    productName: {
      isWords: true,
      text(context) {
        const category = context.givenText('category');
        return (random, around) => productName(random, category(around));
      },
    },
    category: {
      isWords: true,
      agreesInEnum: true,
      text(context) {
        if (context.meaning.kind !== 'product' || context.field.isElement) return categoryPlaceholders(context);
        const name = context.siblingText('productName');
        return (random, around) => productCategory(random, name(around));
      },
    },
    sku: { text: (context) => countedCodes(context, '???-#####') },
    reference: {
      text: references,
      number: (context) => context.numbers(1, 9999),
    },
    barcode: {
      text: (context) =>
        context.nameHas('isbn')
          ? ['-', ''].map((separator) =>
              context.viaFaker((faker) => faker.commerce.isbn({ separator, variant: context.nameHas('10') ? 10 : 13 })),
            )
          : (context.nameHas('upc') ? [''] : ['0', '']).map((lead) =>
              context.viaFaker((faker) => lead + faker.commerce.upc()),
            ),
    },
    price: money(5, 250, (context, unit) => fromPlainPrice(context) ?? onSharedScale(context, unit)),
    subtotal: money(20, 900),
    tax: money(1, 40),
    discount: money(1, 15),
    fee: money(2, 20),
    total: money(20, 900),
    salary: {
      number(context) {
        const draw = context.nameHas('revenue')
          ? context.numbers(500_000, 50_000_000)
          : context.numbers(30_000, 180_000);
        return (random) => {
          const exact = draw(random);
          const round = Math.round(exact / 500) * 500;
          return context.field.fits(round) ? round : exact;
        };
      },
    },
    paymentMethod: {
      isWords: true,
      text(context) {
        const isByCard = context.owner.keys.has('last4') || context.owner.keys.has('cardnumber');
        return fromList(context, isByCard ? ['card'] : ['card', 'bank_transfer', 'paypal', 'cash', 'invoice']);
      },
    },
    cardNumber: {
      text(context) {
        const brand = context.givenText('cardBrand');
        return (random, around) => random.pick(TEST_CARDS.get(brand(around)?.toLowerCase() ?? '') ?? USUAL_CARDS);
      },
    },
    cardBrand: {
      isWords: true,
      agreesInEnum: true,
      text(context) {
        const number = context.siblingText('cardNumber');
        const brands = [...TEST_CARDS.keys()];
        return (random, around) => {
          const digit = number(around)?.charAt(0);
          return brands.find((brand) => TEST_CARDS.get(brand)?.[0]?.charAt(0) === digit) ?? random.pick(brands);
        };
      },
    },
    cardEnding: {
      text(context) {
        const number = context.siblingText('cardNumber');
        return (random, around) => number(around)?.slice(-4) ?? fillMask(random, '####');
      },
    },
    carrier: oneOf('UPS|FedEx|DHL|USPS'),
    accountNumber: {
      ...masked('########', '##########'),
      number: () => (random) => Number(fillMask(random, '1#######')),
    },
    iban: { text: ibans },
    bic: { text: bics },
  }),
});
