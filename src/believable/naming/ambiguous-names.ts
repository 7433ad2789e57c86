import type { GeneratorName, Subject } from './field-names.js';
import { subjectOfWord, type Owner } from './owner.js';

/** An element is in a list, and an entry in a record. */
export type Role = 'property' | 'element' | 'entry';

interface Context {
  /** The words before the last. */
  readonly qualifiers: readonly string[];
  readonly owner: Owner;
  readonly role: Role;
  lookUp(name: string): GeneratorName | undefined;
}

const NAME_BY_SUBJECT: Partial<Record<Subject, GeneratorName>> = {
  person: 'fullName',
  company: 'company',
  product: 'productName',
  file: 'fileName',
  software: 'identifier',
  event: 'title',
  task: 'title',
  article: 'title',
};

/** Things whose name is the thing itself: `city.name` is a city, while `price.name` is no price. */
export const SELF_NAMED =
  /^(city|suburb|state|country|street|company|brand|industry|department|role|category|tag|colour|domain|language|timeZone|branch|environment|platform|license|status|jobTitle|currency|directory|identifier)$/;
const ADDRESS_PARTS = [
  'city',
  'country',
  'countrycode',
  'zip',
  'zipcode',
  'postcode',
  'postalcode',
  'street',
  'suburb',
];

/** The generator for a last word that means different things in different objects. */
export function generatorOfAmbiguous(word: string, context: Context): GeneratorName | undefined {
  const { qualifiers, owner, role, lookUp } = context;
  const qualifier = qualifiers.at(-1);
  const noun = qualifier ?? owner.noun ?? '';
  const subject = qualifier === undefined ? owner.subject : subjectOfWord(qualifier);
  const has = (...names: string[]): boolean => names.some((name) => owner.keys.has(qualifiers.join('') + name));
  const isPostal = (): boolean => subject === 'place' || has(...ADDRESS_PARTS);

  switch (word) {
    case 'name': {
      if (qualifier === 'display' || (qualifier === 'full' && owner.subject === 'software'))
        return generatorOfAmbiguous(word, { ...context, qualifiers: [] });
      if (noun === 'state' && has('code', 'abbreviation')) return 'state';
      const thing = lookUp(noun);
      if (thing && SELF_NAMED.test(thing)) return thing;
      if (noun === 'label') return 'tag';
      if (noun === 'host' && qualifier) return 'domain';
      if (subject === 'place' && (qualifier || /^(address|billing|shipping)$/.test(noun))) return 'fullName';
      if (subject) return NAME_BY_SUBJECT[subject] ?? 'name';
      const isBare = noun === '' && owner.keys.size <= 8 && !has('description', 'type');
      return isBare || has('email', 'phone') ? 'fullName' : 'name';
    }
    case 'first':
    case 'last':
    case 'middle':
      return noun === 'name' ? lookUp(`${word}name`) : undefined;
    case 'given':
    case 'family':
      return has('given') && has('family') ? lookUp(`${word}name`) : undefined;
    case 'title':
      if (subject === 'product') return has('name') ? 'title' : 'productName';
      if (noun === 'name') return 'honorific';
      return subject === 'person' || noun === 'job' ? (has('jobtitle') ? 'honorific' : 'jobTitle') : 'title';
    case 'state':
      if (isPostal() || subject === 'person') return 'state';
      return qualifier || owner.noun || subject || has('id', 'title', 'createdat') ? 'status' : 'state';
    case 'region':
      return isPostal() ? 'state' : 'cloudRegion';
    case 'location':
      return subject === 'software' || subject === 'file' || subject === 'request' ? 'url' : 'city';
    case 'address':
    case 'addr':
      if (/^(server|host|listen|bind|remote|network|node|proxy)$/.test(noun) || has('port')) return 'ipAddress';
      if (/^(wallet|contract)$/.test(noun)) return 'hash';
      return lookUp(`${noun}address`) ?? (has('city') ? 'street' : 'address');
    case 'number':
    case 'no':
      return lookUp(`${noun}number`) ?? (subject === 'place' && !qualifier ? 'houseNumber' : 'reference');
    case 'code':
      return lookUp(`${noun}code`) ?? (subject === 'request' ? 'httpStatus' : 'reference');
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
      if (subject === 'request' || has('host', 'url', 'method')) return 'urlPath';
      return subject === 'file' || /^(config|log|key|cert)$/.test(qualifier ?? '') ? 'filePath' : 'directory';
    case 'method':
      if (noun === 'allowed') return 'httpMethod';
      return noun === 'payment' ? 'paymentMethod' : subject === 'request' || has('url', 'path') ? 'httpMethod' : 'type';
    case 'status':
      return subject === 'request' || noun === 'error' ? 'httpStatus' : undefined;
    case 'type':
      return subject === 'file' && !has('mimetype', 'contenttype') ? 'mimeType' : undefined;
    case 'level':
      return /^log/.test(noun) || has('message') ? 'logLevel' : undefined;
    case 'position':
      return subject === 'person' ? 'jobTitle' : undefined;
    case 'label':
      return role === 'property' ? undefined : 'tag';
    case 'dependency':
      return role === 'entry' ? 'version' : 'identifier';
    case 'language':
      return subject === 'software' ? 'programmingLanguage' : undefined;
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
    case 'main':
      return subject === 'software' ? 'filePath' : undefined;
    default:
      return undefined;
  }
}
