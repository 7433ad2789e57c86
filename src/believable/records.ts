import type { Field, Production, Rule } from '../plan/options/rule.js';
import { likelyTypes } from '../schema/algebra/navigate.js';
import { Type } from '../schema/tree/tree.js';
import { once } from '../values/memoize.js';
import { wordsOf } from '../names/spelling.js';
import { fillMask } from './data/word-list.js';

/** Keys, each with the texts that it may hold. A key without texts takes whatever its record's name suggests. */
type Entries = ReadonlyMap<string, readonly string[]>;

const METADATA =
  'source=web,api,import,mobile|reference=REF-#####|channel=email,direct,partner|region=eu-west,us-east,ap-south|' +
  'campaign=spring-launch,newsletter,referral|priority=low,normal,high|version=1,2,3|team=platform,growth,support';
const FLAGS = 'notifications|darkMode|betaFeatures|analytics|autoSave|newsletter|export|sharing';
const CATEGORIES = 'web|mobile|api|email|direct|partner|search|other';
/** Plural names that do not say what the values are. */
const GENERAL = /(attributes|attrs|properties|props|details|extras|fields|params|parameters|arguments|args|values)$/i;

/** The entries of a record, by a pattern for the last word of its name. The first row that matches wins. */
const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/^(translations?|locali[sz]ations?|i18n|locales|languages?)$/, 'en|de|fr|es|it|nl|pt|ja'],
  [/^(prices|rates|amounts|balances|currency|currencies)$/, 'USD|EUR|GBP|JPY|CAD|AUD|CHF|SEK'],
  [/^(country|countries)$/, 'US|GB|DE|FR|CA|AU|ES|JP'],
  [/^(status|statuses|state)$/, 'pending|active|completed|failed|cancelled|archived'],
  [/^(flags|features|toggles)$/, FLAGS],
  [/^(permissions|capabilities|scopes|rights)$/, 'read|write|create|update|delete|share|admin'],
  [/^(links|urls)$/, 'self|homepage|docs|support|source|status'],
  [/^(ids|identifiers)$/, 'crm|billing|legacy|support|warehouse|analytics'],
  [/^errors$/, 'email=is already taken,is invalid|name=is required,is too long|password=is too short|phone=is invalid'],
  [
    /^headers$/,
    'Accept=application/json,text/html|Content-Type=application/json,text/plain|Accept-Language=en-US,de-DE|' +
      'Cache-Control=no-cache,max-age=300|X-Request-Id=req-########|Accept-Encoding=gzip,br',
  ],
  [
    /^(env|environment|vars|variables)$/,
    'NODE_ENV=production,staging|LOG_LEVEL=info,debug,warn|PORT=3000,8080|TZ=UTC|LANG=en_US.UTF-8|WORKERS=2,4,8',
  ],
  [
    /^(labels|tags|annotations|selectors?)$/,
    'app=web,api,worker|env=production,staging,dev|tier=frontend,backend|team=platform,growth|region=eu-west,us-east|release=stable,canary',
  ],
  [
    /^(settings|config|configuration|options|preferences|prefs)$/,
    'theme=light,dark|language=en,de,fr|timezone=UTC,Europe/Berlin|layout=compact,comfortable|visibility=private,public|sort=newest,name',
  ],
];

function parse(text: string): Entries {
  return new Map(
    text
      .split('|')
      .map((entry) => entry.split(/=(.*)/))
      .map(([key = '', texts]) => [key, texts?.split(',') ?? []]),
  );
}

const tables = once(() => ({
  named: BY_NAME.map(([pattern, text]) => [pattern, parse(text)] as const),
  metadata: parse(METADATA),
  flags: parse(FLAGS),
  categories: parse(CATEGORIES),
}));

/** Whether a name is that of a record, though it may be plural, as `preferences` is. */
export function isRecordName(name: string): boolean {
  return GENERAL.test(name) || /(settings|options|preferences|headers)$/i.test(name);
}

/** The entries for a record, by its name or else by the type of its values. A record of objects has none. */
function entriesOf({ name, shape: { object } }: Field): Entries | undefined {
  const [rule] = object?.entries ?? [];
  if (name === undefined || !rule || rule.kind === 'matching') return undefined;
  const types = likelyTypes(rule.value);
  const { named, metadata, flags, categories } = tables();
  const last = wordsOf(name).at(-1) ?? '';
  const own = named.find(([pattern]) => pattern.test(last))?.[1];
  // Keys that come with texts would read oddly beside values of another type.
  if (own && (types & (Type.string | Type.array) || [...own.values()][0]?.length === 0)) return own;
  // A plural name such as `emails` says what the values are, and these keys would not suit them.
  if (types & Type.string) return /[^s]s$/.test(name) && !GENERAL.test(name) ? undefined : metadata;
  return types & Type.boolean ? flags : types & Type.number ? categories : undefined;
}

function prepareEntryText({ parent }: Field): Production | undefined {
  const record = parent?.type === 'array' && parent.isElement ? parent.parent : parent;
  const entries = record?.type === 'object' ? entriesOf(record) : undefined;
  if (!entries) return undefined;
  const depth = record === parent ? 0 : 1;
  return {
    label: 'record entry',
    produce(random, around) {
      const texts = entries.get(around.keys[depth] ?? '');
      return texts?.length ? fillMask(random, random.pick(texts)) : undefined;
    },
  };
}

/** Fills free-form records, such as `metadata` or `headers`, with keys and texts that belong together. */
export const RECORDS: Rule = {
  name: 'built-in',
  isBuiltIn: true,
  matches: ({ type, isElement, shape }) => type === 'string' && isElement && !shape.values,
  effect: { kind: 'value', strict: false, prepare: prepareEntryText },
  keysOf: (record) => [...(entriesOf(record)?.keys() ?? [])],
};
