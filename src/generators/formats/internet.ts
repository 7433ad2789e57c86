import { ANY_STRING } from '../../schema/tree/nodes.js';
import { Random, type Generate } from '../random.js';
import { WORDS } from '../words.js';
import { atLeast, escaped, whole, type FormatRecipe, type RecipeContext, type Recipes } from './recipe.js';

// These domains are reserved for examples, so no generated address reaches a real host.
const DOMAINS = ['example.com', 'example.org', 'example.net'];
const AT_DOMAINS = ['@example.com', '@example.org', '@example.net'];
const DOT_DOMAINS = ['.example.com', '.example.org', '.example.net'];
const EXAMPLE_HOST = '(?:[a-z]+\\.)*example\\.(?:com|org|net)';
const RESERVED_HOST = '(?:[a-z0-9]+(?:-[a-z0-9]+)*\\.)+(?:test|example)';
const COMMON_HOST = '(?:[a-z0-9]+(?:-[a-z0-9]+)*\\.)+(?:com|org|net|io)';
const ANY_HOST = '(?:[a-zA-Z0-9]+(?:-+[a-zA-Z0-9]+)*\\.)+[a-zA-Z]{2,}';
const ANY_NAME = '[a-zA-Z0-9]+(?:(?:\\.|-+)[a-zA-Z0-9]+)*\\.?';

const MAILBOX = '[a-z]+(?:\\.[a-z]+)*';
const WIDER_MAILBOX = '[a-zA-Z0-9]+(?:[._+-][a-zA-Z0-9]+)*';
const ANY_MAILBOX = "[\\w!#$%&'*+/=?^`{|}~-]+(?:\\.[\\w!#$%&'*+/=?^`{|}~-]+)*";

const SCHEME = '[a-z][a-z0-9+.-]*';
const PATH = '(?:/[a-z]+)*';
const WIDER_PATH = '(?::[1-9]\\d{1,3})?(?:/[\\w.~-]+)*/?(?:\\?[\\w=&.-]+)?(?:#[\\w/.-]*)?';
const URI_TEXT = "(?:[\\w.~!$&'()*+,;=:@/?-]|%[0-9A-F]{2})";
const ANY_TAIL = `${URI_TEXT}*(?:#${URI_TEXT}*)?`;
const ANY_PATH = `(?::\\d{1,4})?(?:[/?]${URI_TEXT}*)?(?:#${URI_TEXT}*)?`;
const USUAL_SCHEMES = ['https', 'http', 'wss', 'ws', 'ftp', 'postgres', 'redis'];

/** Compiles a numeric suffix that keeps unique values from running out. It is empty for ordinary draws. */
function serial({ exhaustive }: RecipeContext): Generate<string> {
  return exhaustive ? (random) => String(random.between(1000, 99_999)) : () => '';
}

function compileHost(context: RecipeContext): Generate<string> {
  if (!context.exhaustive) return (random) => random.pick(WORDS) + random.pick(DOT_DOMAINS);
  const number = serial(context);
  return (random) => `${random.pick(WORDS)}-${random.pick(WORDS)}-${number(random)}${random.pick(DOT_DOMAINS)}`;
}

function email(context: RecipeContext): FormatRecipe {
  const number = serial(context);
  const usual: Generate<string> = (random) =>
    `${random.pick(WORDS)}.${random.pick(WORDS)}${number(random)}${random.pick(AT_DOMAINS)}`;
  return {
    samplers: [{ draw: usual }],
    grammars: [
      whole(MAILBOX, '@example\\.(?:com|org|net)'),
      whole(MAILBOX, '@[a-z]+\\.test'),
      whole(WIDER_MAILBOX, `@(?:${EXAMPLE_HOST}|${RESERVED_HOST})`),
      whole(MAILBOX, '@', COMMON_HOST),
      whole(WIDER_MAILBOX, '@', ANY_HOST),
      whole(ANY_MAILBOX, '@', ANY_NAME),
    ],
    length: atLeast(3),
  };
}

function hostname(context: RecipeContext): FormatRecipe {
  const withShortLabels = (source: string): RegExp => whole('(?!(?:.*\\.)?[^.]{64})', source);
  const hosts = [EXAMPLE_HOST, RESERVED_HOST, COMMON_HOST, ANY_NAME];
  return {
    samplers: [{ draw: compileHost(context) }],
    grammars: hosts.map((host) => (context.length.min > 48 ? withShortLabels(host) : whole(host))),
    length: { min: 1, max: 254 },
  };
}

function uri(context: RecipeContext): FormatRecipe {
  const { protocol, hostname } = context.options;
  const usualScheme = USUAL_SCHEMES.find((scheme) => !protocol || scheme.search(protocol) >= 0);
  const scheme = usualScheme
    ? () => usualScheme
    : context.compile({ ...ANY_STRING, patterns: [protocol as RegExp, whole(SCHEME)] });
  // The URL parser lower-cases a host before the user's pattern tests it, so the host must have no capitals.
  const host = hostname
    ? context.compile({
        ...ANY_STRING,
        patterns: [hostname],
        negatedPatterns: [/[A-Z]|^$/],
        formats: [{ name: 'hostname', test: (text) => /^[\w.:[\]-]+$/.test(text) }],
      })
    : compileHost({ ...context, exhaustive: false });
  const number = serial(context);
  const usual: Generate<string> = (random) =>
    `${scheme(random)}://${host(random)}/${random.pick(WORDS)}${number(random)}`;
  const someScheme = escaped(scheme(new Random(0, 0)));
  const webScheme = protocol ? someScheme : 'https?';
  // A long URL should get its length from its path, so its host is kept short.
  const usualHosts = context.length.min > 60 ? 'example\\.com' : EXAMPLE_HOST;
  const hosts = hostname ? escaped(host(new Random(0, 0))) : usualHosts;
  return {
    samplers: [{ draw: usual }],
    grammars: [
      whole(someScheme, '://', hosts, PATH),
      whole(webScheme, '://', hosts, PATH, '(?:/[a-z]+\\.[a-z0-9]+)?'),
      whole(webScheme, '://', RESERVED_HOST, PATH),
      whole(webScheme, '://', hosts, WIDER_PATH),
      whole(webScheme, '://', COMMON_HOST, PATH),
      whole(`urn:[a-z0-9]+(?::[a-z0-9-]+)+|mailto:${MAILBOX}@example\\.com|file://(?:/[a-z]+)+`),
      whole(webScheme, '://', ANY_HOST, WIDER_PATH),
      whole(`(?:${webScheme}|ftp|ssh)://`, ANY_NAME, ANY_PATH),
      whole('[a-z][a-z0-9]+://', hosts, PATH),
      whole(SCHEME, '://', ANY_NAME, ANY_PATH),
      whole('[a-zA-Z][a-zA-Z0-9+.-]*:(?![?#]|$)', ANY_TAIL),
    ],
    length: atLeast(2),
  };
}

function uriReference(context: RecipeContext): FormatRecipe {
  const { samplers, grammars } = uri(context);
  const relative = [whole('(?:/[a-z]+)+'), whole('(?:#|\\.{0,2}/)?[\\w.-]+(?:/[\\w.-]+)*')];
  // Exhaustive draws put relative references first, since a search may need a reference that is not also a URI.
  if (context.exhaustive) return { grammars: [...relative, ...grammars.slice(0, -1), whole(ANY_TAIL)] };
  return { samplers, grammars: [...grammars.slice(0, 2), ...relative, ...grammars.slice(2, -1), whole(ANY_TAIL)] };
}

export const INTERNET: Recipes = {
  email,
  hostname,
  uri,
  'uri-reference': uriReference,
  'uri-template': () => ({
    grammars: [
      whole(`https://(?:${DOMAINS.map(escaped).join('|')})/[a-z]+/\\{[a-z]+\\}`),
      /^(?:\/[a-z]+)+(?:\/\{[a-z]+\})?$/,
      /^(?:[\w.~!$&()*+,;=:@/?#-]|\{[+#./;?&]?\w+(?:,\w+)*\})*$/,
    ],
  }),
};
