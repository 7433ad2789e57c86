import { once } from '../../values/memoize.js';
import type { Owner } from './owner.js';

/**
 * Strings that hold one of a few customary values: the endings of their names, then the values. An ending may begin with
 * the owner's name or subject, so `databasedriver` serves `database.driver` too. A `#` is a digit and a `?` a letter.
 */
const TERMS = [
  // People and sales
  'pronouns pronoun;they/them',
  'namesuffix personsuffix;Jr.|Sr.|PhD|MD',
  'maritalstatus;single|married|divorced|widowed',
  'ssn socialsecuritynumber;000-##-####',
  'taxid ein taxnumber;00-#######',
  'vatnumber vatid;GB#########',
  'areacode;202|212|312|415|617',
  'dialcode callingcode dialingcode;+1|+44|+49|+61',
  'verificationcode securitycode otp;######',
  'pin;####',
  'lifecyclestage leadstatus;lead|qualified|opportunity|customer',
  'dealstage opportunitystage;prospecting|proposal|negotiation|won|lost',
  'dealname opportunityname;Annual renewal|Team upgrade|Pilot project|Enterprise licence|Support contract',
  'activitytype;call|email|meeting|note',
  'nextstep;Send the proposal|Book a demo|Call back next week|Agree the terms',
  'outcome result;completed|pending|failed|skipped',
  'relationship;parent|partner|sibling|friend|colleague',
  'skill;SQL|Negotiation|Public speaking|Bookkeeping|Copywriting|Project planning',

  // Shops
  'coupon couponcode promocode discountcode vouchercode;WELCOME1#|SPRING2#|SAVE1#|FREESHIP##',
  'trackingnumber trackingcode;1Z???#############',
  'shippingmethod deliverymethod;standard|express|overnight|pickup',
  'paymentprovider paymentgateway paymentprocessor;stripe|adyen|paypal|braintree',
  'cvv cvc;###',
  'currencysymbol;$|€|£',
  'material;cotton|steel|oak|leather|ceramic|glass',
  'productunit unitofmeasure uom;each|pack|box|pair',
  'placeunit;#?',
  'unit;kg|cm|ml|m|g',
  'varianttitle variantname;Small / Black|Medium / Navy|Large / Grey|One size',
  'productcondition;new|used|refurbished',
  'model;??-###',
  'giftmessage giftnote;Happy birthday!|Congratulations!|With love from all of us.',
  'frequency recurrence billingcycle billinginterval billingperiod;monthly|weekly|yearly|daily',

  // Content
  'alt alttext imagecaption photocaption;A harbour at sunrise|A desk by a window|A path through a forest|A busy market',
  'visibility;public|private|internal',
  'theme colorscheme;light|dark|system',
  'icon iconname;home|search|settings|star|calendar|bell',
  'font fontfamily;Inter|Roboto|Georgia|Helvetica',
  'align alignment;left|center|right',
  'sortdirection direction;asc|desc',
  'sort sortby orderby;name|createdAt|updatedAt',
  'placeholder;Search|Enter a name|Choose an option',
  'query searchterm;opening hours|return policy|wireless keyboard|reset password',
  'dateformat;YYYY-MM-DD|DD/MM/YYYY|MM/DD/YYYY',
  'timeformat;HH:mm|HH:mm:ss|h:mm a',
  'weekday dayofweek;Monday|Tuesday|Wednesday|Thursday|Friday',

  // Software
  'databasedriver dbdriver databaseengine databasetype dbtype dialect;postgres',
  'storagedriver cachedriver volumedriver;local|memory',
  'databaseschema dbschema;public|app|reporting',
  'sslmode;require|prefer|disable',
  'tlsversion tlsminversion mintlsversion;1.2|1.3',
  'portprotocol;TCP|UDP',
  'header headername;Content-Type|Authorization|Accept|X-Request-Id',
  'logformat loggingformat;json|text',
  'logoutput loggingoutput;stdout|stderr',
  'authalgorithm jwtalgorithm signingalgorithm alg;RS256|ES256|HS256',
  'algorithm;sha256|sha512',
  'authissuer jwtissuer tokenissuer authaudience jwtaudience tokenaudience;https://auth.example.com',
  'tokentype;Bearer',
  'granttype;authorization_code|client_credentials|refresh_token',
  'authprovider identityprovider personprovider;github|google|okta|email',
  'provider;aws|google|azure|local',
  'scope permission;users:read|users:write|orders:read|orders:write|reports:read',
  'action operation;create|update|delete|read',
  'operator;eq|ne|gt|lt|in',
  'eventtype event;user.created|order.paid|order.shipped|invoice.sent',
  'errorcode;not_found|invalid_request|unauthorized|rate_limited',
  'field column attribute fieldname columnname propertyname;name|email|status|created_at',
  'regex regexp;^[a-z]+$|^\\d+$|.*',
  'backoff;exponential|linear|fixed',
  'compression;gzip|zstd|none',
  'arch architecture;x64|arm64',
  'browser;Chrome|Firefox|Safari|Edge',
  'networkinterface interface;eth0|eth1|wlan0',
  'buildentry entrypoint entryfile;src/index.js|src/main.js',
  'buildtarget;es2022|node22|production',
  'dockerfile;Dockerfile',
  'arg argument;--verbose|--quiet|--dry-run|--no-color',
  'headref baseref gitref;main|develop|feature/search|fix/login-redirect',
  'authorassociation;MEMBER|CONTRIBUTOR|OWNER|NONE',
  'statereason;completed|reopened|not_planned',
];

const LONGEST_NAME = 3;

const valuesByEnding = once(() => {
  const table = new Map<string, string>();
  for (const row of TERMS) {
    const [endings = '', values = ''] = row.split(';');
    for (const ending of endings.split(' ')) table.set(ending, values);
  }
  return table;
});

export interface Term {
  readonly values: readonly string[];
  /** It rests on more than the name's last word, and so knows better than a general generator. */
  readonly isSpecific: boolean;
}

export function termOf(words: readonly string[], { noun, subject }: Owner): Term | undefined {
  const table = valuesByEnding();
  for (let count = Math.min(words.length, LONGEST_NAME); count > 0; count--) {
    const ending = words.slice(-count).join('');
    const contexts = count === words.length ? [noun, subject] : [];
    const placed = contexts.map((context) => context && table.get(context + ending)).find(Boolean);
    const values = placed ?? table.get(ending);
    if (values) return { values: values.split('|'), isSpecific: count > 1 || placed !== undefined };
  }
  return undefined;
}
