import { singular, wordsOf } from '../data/spelling.js';
import type { Field } from '../../plan/options/rule.js';
import { memoize, once } from '../../values/memoize.js';
import { byWord, SUBJECT_WORDS, type Subject } from './field-names.js';

/** What can be told about an object from names alone, without reading its fields' schemas. */
export interface Owner {
  /** What it is called, in the singular: `address` for `shippingAddresses`. */
  readonly noun: string | undefined;
  readonly subject: Subject | undefined;
  /** The key of each field, by its words joined in lower case. */
  readonly keys: ReadonlyMap<string, string>;
}

const NOBODY: Owner = { noun: undefined, subject: undefined, keys: new Map() };

/** Fields that give an object away, strongest first. */
const TELLTALES: readonly (readonly [Subject, string])[] = [
  ['person', 'firstname lastname givenname surname dateofbirth birthdate dob gender jobtitle'],
  ['order', 'ordernumber invoicenumber subtotal'],
  ['article', 'isbn'],
  ['product', 'sku price unitprice barcode instock'],
  ['company', 'industry employeecount employees vatnumber founded foundedyear'],
  ['task', 'assignee assignees duedate completed done milestone reporter'],
  ['file', 'mimetype filename extension filesize'],
  ['software', 'version dependencies license repository port namespace'],
  ['person', 'email emailaddress username age password avatar avatarurl phone bio'],
  ['article', 'slug publishedat published excerpt author authorid'],
  ['place', 'street line1 postcode zipcode zip postalcode latitude lat'],
  ['request', 'headers statuscode method'],
  ['remark', 'rating postid'],
  ['event', 'venue attendees startsat starttime'],
];

const FILLER = new Set([
  'schema',
  'dto',
  'body',
  'input',
  'output',
  'model',
  'data',
  'info',
  'detail',
  'record',
  'entity',
  'list',
]);
const subjects = once(() => byWord(SUBJECT_WORDS));

export function subjectOfWord(word: string | undefined): Subject | undefined {
  return word === undefined ? undefined : subjects().get(word);
}

const describe = memoize((owner: Field): Owner => {
  const keys = new Map<string, string>();
  for (const key of owner.shape.object?.properties.keys() ?? []) keys.set(wordsOf(key).join(''), key);
  const nouns = [owner.name, ...owner.annotations.map(({ name }) => name)].flatMap((name) => nounOf(name ?? '') ?? []);
  const telling = nouns.find(subjectOfWord);
  const shown = TELLTALES.find(([, names]) => names.split(' ').some((name) => keys.has(name)))?.[0];
  // `items` and `account` may hold anything, so their fields know better.
  const isVague = telling === 'item' || telling === 'account' || telling === 'line' || telling === 'parent';
  const subject = isVague ? (shown ?? subjectOfWord(telling)) : (subjectOfWord(telling) ?? shown);
  return { noun: telling ?? nouns[0], subject, keys };
});

export function ownerOf(field: Field): Owner {
  return field.owner ? describe(field.owner) : NOBODY;
}

function nounOf(name: string): string | undefined {
  const words = wordsOf(name).map(singular);
  if (words.at(-1) === 'by') return 'user';
  // A title that is a sentence names nothing.
  return words.length > 4 ? undefined : words.findLast((word) => /^[a-z]{2}/.test(word) && !FILLER.has(word));
}
