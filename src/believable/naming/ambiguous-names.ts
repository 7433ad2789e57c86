import type { OwnerInfo } from './owner.js';

/** Where a value sits: under an object's property, in an array (`element`) or in a record (`entry`). */
export type FieldRole = 'property' | 'element' | 'entry';

interface NameContext {
  /** The words of the name before its last: `billing` in `billingState`. */
  readonly qualifiers: readonly string[];
  readonly owner: OwnerInfo;
  readonly role: FieldRole;
}

const ADDRESS_PARTS = 'address city country countrycode zip zipcode postcode postalcode street suburb'.split(' ');

/** Chooses a generator for a name whose last word, such as `state`, needs a look at the object's other fields. */
export function generatorOfAmbiguous(word: string, context: NameContext): string | undefined {
  const { qualifiers, owner, role } = context;
  const { vocabulary } = owner;
  const lookUp = (name: string): string | undefined => vocabulary.generatorsByEnding().get(name);
  const qualifier = qualifiers.at(-1);
  const noun = qualifier ?? owner.noun ?? '';
  const kind = qualifier === undefined ? owner.kind : vocabulary.kindOf(qualifier);
  const has = (...names: string[]): boolean => names.some((name) => owner.keys.has(qualifiers.join('') + name));
  const isPostal = (): boolean => kind === 'place' || has(...ADDRESS_PARTS);

  switch (word) {
    case 'name': {
      if (qualifier === 'display' || (qualifier === 'full' && owner.kind === 'software'))
        return generatorOfAmbiguous(word, { ...context, qualifiers: [] });
      if (noun === 'state' && has('code', 'abbreviation')) return 'state';
      const thing = lookUp(noun);
      if (thing && vocabulary.selfNamed().has(thing)) return thing;
      if (noun === 'label') return 'tag';
      if (noun === 'host' && qualifier) return 'domain';
      if (/^(address|billing|shipping|mailing|delivery)$/.test(noun)) return 'fullName';
      if (kind) return vocabulary.generatorWithin(kind, 'name') ?? 'name';
      // A clinic has an email too, so only an object without a name of its own is taken for a person.
      const isNamed = qualifier === undefined && noun !== '';
      return !isNamed && has('email', 'phone', 'age', 'username', 'password') ? 'fullName' : 'name';
    }
    case 'first':
    case 'last':
    case 'middle':
      return noun === 'name' ? lookUp(`${word}name`) : undefined;
    case 'given':
    case 'family':
      return has('given') && has('family') ? lookUp(`${word}name`) : undefined;
    case 'title':
      if (kind === 'product') return has('name') ? 'title' : 'productName';
      if (noun === 'name') return 'honorific';
      return kind === 'person' || noun === 'job' ? (has('jobtitle') ? 'honorific' : 'jobTitle') : 'title';
    case 'state':
      if (isPostal() || kind === 'person') return 'state';
      return qualifier || owner.noun || kind || has('id', 'title', 'createdat') ? 'status' : 'state';
    case 'pin':
    case 'pincode':
      return isPostal() ? 'postcode' : undefined;
    case 'region':
      return !isPostal() && (kind === 'software' || noun === 'cloud' || has('bucket')) ? 'cloudRegion' : 'state';
    case 'location':
      return 'city';
    case 'address':
    case 'addr':
      if (/^(server|host|listen|bind|remote|network|node|proxy)$/.test(noun) || has('port')) return 'ipAddress';
      if (/^(wallet|contract)$/.test(noun)) return 'hash';
      return (
        lookUp(`${noun}address`) ??
        (has('city', 'zip', 'zipcode', 'postcode', 'postalcode', 'pincode') ? 'street' : 'address')
      );
    case 'number':
    case 'num':
    case 'nbr':
    case 'nr':
    case 'no':
      if (lookUp(noun) === 'phone') return 'phone';
      return lookUp(`${noun}number`) ?? (kind === 'place' && !qualifier ? 'houseNumber' : 'digits');
    case 'by':
      return /^(sold|fulfilled|made|manufactured|supplied|operated|distributed|powered)$/.test(noun)
        ? 'company'
        : undefined;
    case 'provider':
      return qualifier && kind !== 'software' ? 'company' : undefined;
    case 'extension':
      return lookUp(noun) === 'phone' || has('number', 'phone', 'areacode') ? 'houseNumber' : undefined;
    case 'code':
      if (!qualifier && kind !== 'request' && has('message')) return lookUp(`${noun}code`) ?? 'errorCode';
      return lookUp(`${noun}code`) ?? (kind === 'request' ? 'httpStatus' : 'reference');
    case 'value': {
      const thing = lookUp(noun);
      return thing === 'email' || thing === 'phone' || thing === 'price'
        ? thing
        : has('currency')
          ? 'price'
          : undefined;
    }
    case 'total':
      return has('page', 'limit', 'offset', 'perpage', 'pagesize', 'count') ? 'count' : 'total';
    case 'amount':
      return !qualifier && has('quantity', 'qty') && has('price', 'unitprice') ? 'total' : undefined;
    case 'long':
      return has('lat') ? 'longitude' : undefined;
    case 'path':
      if (kind === 'request' || has('host', 'url', 'method')) return 'urlPath';
      return kind === 'file' || /^(config|log|key|cert)$/.test(qualifier ?? '') ? 'filePath' : 'directory';
    case 'method':
      if (noun === 'allowed') return 'httpMethod';
      return noun === 'payment' ? 'paymentMethod' : kind === 'request' || has('url', 'path') ? 'httpMethod' : undefined;
    case 'status':
      return kind === 'request' || noun === 'error' ? 'httpStatus' : undefined;
    case 'type':
      if (!qualifier && has('href')) return 'mimeType';
      return kind === 'file' && !has('mimetype', 'contenttype') ? 'mimeType' : undefined;
    case 'level':
      return /^log/.test(noun) || has('message') ? 'logLevel' : undefined;
    case 'label':
      return role === 'property' ? undefined : 'tag';
    case 'dependency':
      return role === 'entry' ? 'version' : 'identifier';
    case 'brand':
      return noun === 'card' || has('last4') ? 'cardBrand' : undefined;
    case 'key':
      return noun === 'license' && !qualifier ? 'license' : undefined;
    case 'url':
    case 'uri':
    case 'src':
      return /^(avatar|image|photo|picture|thumbnail|logo|cover)$/.test(noun) ? lookUp(noun) : undefined;
    case 'from':
    case 'to':
    case 'sender':
      return /^(smtp|mail|mailer|email)$/.test(noun) || has('subject') ? 'email' : undefined;
    default:
      return undefined;
  }
}
