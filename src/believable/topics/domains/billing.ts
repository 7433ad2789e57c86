import { BASE_36, BASE_62, characters } from '../../data/word-list.js';
import type { Draw, FieldContext } from '../../field-context.js';
import { between, oneOf } from '../../simple-generators.js';
import { defineTopic } from '../../topic.js';

/** For each provider, the prefixes of its ids, as `thing:prefix`. The first serves where the name tells no thing. */
const PREFIXES: Readonly<Record<string, string>> = {
  stripe:
    'customer:cus_ subscription:sub_ item:si_ price:price_ plan:plan_ product:prod_ invoice:in_ setup:seti_ ' +
    'method:pm_ payment:pi_ charge:ch_ transaction:txn_ account:acct_ connect:acct_ session:cs_test_ checkout:cs_test_ ' +
    'event:evt_ refund:re_ payout:po_ transfer:tr_ dispute:dp_ card:card_ order:pi_',
  paddle: 'customer:ctm_ subscription:sub_ price:pri_ plan:pri_ product:pro_ transaction:txn_ order:txn_ event:evt_',
  paypal: 'payer: order: transaction: subscription:I- plan:P- product:PROD- payment:PAYID- event:WH-',
  razorpay: 'customer:cust_ subscription:sub_ plan:plan_ order:order_ payment:pay_ invoice:inv_ refund:rfnd_',
  mollie: 'customer:cst_ subscription:sub_ payment:tr_ order:ord_ refund:re_',
};

function providerIds({ meaning, owner }: FieldContext): Draw<string> {
  const words = [owner.noun ?? '', ...meaning.words];
  const provider = words.findLast((word) => Object.hasOwn(PREFIXES, word)) ?? 'stripe';
  const entries = (PREFIXES[provider] ?? '').split(' ').map((entry) => entry.split(':'));
  const named = words.map((word) => entries.find(([thing]) => thing === word)).findLast(Boolean);
  const prefix = (named ?? entries[0])?.[1] ?? '';
  if (provider === 'paddle') return (random) => `${prefix}01${characters(random, BASE_36, 24)}`;
  if (provider === 'paypal') return (random) => prefix + characters(random, BASE_36, prefix ? 12 : 17).toUpperCase();
  const size = provider === 'mollie' ? 10 : provider === 'razorpay' || /^(cus|prod|si)_/.test(prefix) ? 14 : 24;
  return (random) => prefix + characters(random, BASE_62, size);
}

/** These keys say `test`, and are shorter than real ones, so that no reader or secret scanner takes them for live. */
function testKeys(context: FieldContext): Draw<string> {
  const isPublic = context.nameHas('publishable', 'public');
  const prefix = context.nameHas('webhook', 'signing') ? 'whsec_test_' : isPublic ? 'pk_test_' : 'sk_test_';
  return (random) => prefix + characters(random, BASE_62, context.nameHas('prefix') ? 4 : 16);
}

/** Billing providers' ids, and the plans and keys of a subscription service. */
export const BILLING = defineTopic({
  names: {
    billingId: 'paymentintentid setupintentid checkoutsessionid',
    testKey: 'publishablekey webhooksecret webhooksigningsecret apikeyprefix',
    planName: 'planname subscriptionplan pricingplan billingplan subscriptiontier plantier pricingtier',
    trialDays: 'trialdays trialperioddays',
    seatCount: 'seatcount seatlimit maxseats includedseats',
    billingInterval: 'planinterval recurringinterval',
  },
  owners: {
    billingProvider: {
      nouns: 'stripe paddle paypal razorpay mollie',
      names: {
        billingId:
          'id customer customerid subscription subscriptionid subscriptionitemid priceid planid productid invoiceid ' +
          'paymentid paymentintent paymentmethodid chargeid transactionid accountid connectid connectaccountid payerid ' +
          'connectedaccountid sessionid checkoutid eventid refundid payoutid transferid disputeid cardid orderid ' +
          'paymentintentid setupintentid checkoutsessionid monthlypriceid yearlypriceid annualpriceid',
        testKey: 'key apikey secret secretkey publickey',
      },
    },
  },
  beside: [
    {
      fields:
        'trialdays monthlyprice pricemonthly price+interval price+billinginterval price+billingcycle maxseats+price',
      names: { planName: 'name' },
    },
    {
      nouns: 'plan subscription price recurring',
      fields: 'intervalcount trialdays stripepriceid',
      names: { billingInterval: 'interval' },
    },
    { nouns: 'subscription', fields: 'stripecustomerid stripesubscriptionid seats', names: { planName: 'plan tier' } },
  ],
  terms: {
    'subscriptionstatus billingstatus': 'active|active|active|trialing|past_due|canceled',
    billingprovider: 'stripe|paddle|paypal',
    collectionmethod: 'charge_automatically|send_invoice',
    declinecode: 'insufficient_funds|expired_card|do_not_honor',
  },
  generators: () => ({
    billingId: { text: providerIds, ...between(10_000, 999_999) },
    testKey: { text: testKeys },
    planName: oneOf('Free|Starter|Pro|Team|Business|Enterprise'),
    trialDays: { number: () => (random) => random.pick([7, 14, 14, 30]) },
    seatCount: between(1, 50),
    billingInterval: { ...oneOf('month|month|year'), ...between(1, 3) },
  }),
});
