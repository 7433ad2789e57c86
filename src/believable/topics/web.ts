import { characters, HEX, wordList } from '../data/word-list.js';
import { WORDS } from '../../generators/words.js';
import type { Random } from '../../generators/random.js';
import type { Surroundings } from '../../plan/options/rule.js';
import { EXAMPLE_DOMAINS } from '../data/domains.js';
import { Person } from '../agreement/person.js';
import { serviceOf } from '../agreement/services.js';
import { oneOf } from '../simple-generators.js';
import type { Draw, FieldContext } from '../field-context.js';
import { defineTopic } from '../topic.js';

const HOSTS = wordList('api|app|web|gateway|auth|search');
const HOST_KEY = 0x4057;
const PORTS = [443, 80, 8080, 3000, 8443, 9000, 8000, 9090, 4000, 5000];
const RESOURCES = wordList('users|orders|products|posts|projects|invoices|events|teams');

/** Draws the first label of a host name, from the owner's company or last name if it has one. */
function ownLabel(context: FieldContext): Draw<string> {
  const company = context.siblingText('company');
  const isPersonal = context.relatives('lastName').length + context.relatives('fullName').length > 0;
  const person = isPersonal ? new Person(context) : undefined;
  const { people } = context;
  return (random, around) => {
    const name = company(around)?.split(' ')[0] ?? person?.lastName(around);
    return (name && people.handle(name)) || random.pick(WORDS);
  };
}

function domains(context: FieldContext): Draw<string>[] {
  const email = context.givenText('email');
  const url = context.givenText('url');
  const service = serviceOf(context);
  const label: Draw<string> = context.nameHas('host', 'hostname', 'server')
    ? (random) => service?.host ?? random.pick(HOSTS())
    : ownLabel(context);
  return [
    (random, around) =>
      email(around)?.split('@')[1] ??
      /\/\/(?:www\.)?([\w.-]+)/.exec(url(around) ?? '')?.[1] ??
      `${label(random, around)}.${random.pick(EXAMPLE_DOMAINS)}`,
    (random) => random.pick(EXAMPLE_DOMAINS),
  ];
}

function urls(context: FieldContext): Draw<string>[] {
  const domain = context.siblingText('domain');
  const [prefix] = context.field.shape.string?.prefixes ?? [];
  const [suffix = ''] = context.field.shape.string?.suffixes ?? [];
  if (prefix && /\/\/.+\//.test(prefix)) return [(random) => prefix + random.pick(WORDS) + suffix];
  const isHome = context.nameHas('website', 'homepage', 'site', 'blog', 'home', 'origin');
  const label = isHome ? ownLabel(context) : undefined;
  const path = isHome || context.nameHas('base') ? () => '' : pathOf(context);
  const host = (random: Random, around: Surroundings): string => {
    const own = domain(around);
    if (own !== undefined && /^[\w.-]+$/.test(own)) return own;
    const shared = around.ownerRandom.at(HOST_KEY).pick(EXAMPLE_DOMAINS);
    return label ? `${label(random, around)}.${shared}` : shared;
  };
  const web = ['https://', 'http://'].map(
    (scheme): Draw<string> =>
      (random, around) =>
        scheme + host(random, around) + path(random, around) + suffix,
  );
  const short: Draw<string> = (random) => `https://${random.pick(EXAMPLE_DOMAINS)}`;
  return [...connectionUrls(context), ...web, short];
}

/** Draws the URL of a database or similar server, using the host and port in sibling fields. */
function connectionUrls(context: FieldContext): Draw<string>[] {
  const service = serviceOf(context);
  if (!service?.url) return [];
  const [scheme, path] = service.url;
  const [domain, port] = [context.siblingText('domain'), context.siblingNumber('port')];
  return [
    (random, around) => {
      const host = /^[\w.-]+$/.exec(domain(around) ?? '')?.[0] ?? `${service.host}.${random.pick(EXAMPLE_DOMAINS)}`;
      return `${scheme}://${host}:${port(around) ?? service.port}${path}`;
    },
  ];
}

/**
 * Draws a URL's path: `/posts/my-title` for a post with a slug, `/issues/17/comments` for an issue's `comments_url`.
 */
function pathOf(context: FieldContext): Draw<string> {
  const noun = context.owner.noun ?? context.owner.kind?.replace('person', 'user');
  const [slug, id] = (['slug', 'id'] as const).map((generator) => {
    const [relative] = context.relatives(generator, '');
    return relative && context.link(relative, true);
  });
  const section = noun && noun.replace(/([^aeiou])y$/, '$1ie').replace(/(s|x|ch|sh)$/, '$1e') + 's';
  const part = context.meaning.words.slice(0, -1).findLast((word) => !/^(html|web|canonical|self|api)$/.test(word));
  const isOwnPage = (slug ?? id) !== undefined && (part === undefined || part.endsWith('s'));
  return (random, around) => {
    if (!isOwnPage) return `/${part ?? section ?? 'pages'}/${random.pick(WORDS)}`;
    const own = String(slug?.(around) ?? id?.(around) ?? '');
    return `/${section ?? 'items'}/${/^[\w-]+$/.test(own) ? own : random.between(1, 9999)}${part ? `/${part}` : ''}`;
  };
}

function pictures(folder: string): Draw<string>[] {
  return ['jpg', 'png'].map(
    (type) => (random) => `https://cdn.example.com/${folder}/${characters(random, HEX, 10)}.${type}`,
  );
}

function addresses(context: FieldContext): Draw<string>[] {
  // These ranges are private or reserved for documentation, so that no test reaches a stranger's machine.
  const v4: Draw<string> = (random) =>
    random.chance(0.5)
      ? `192.168.${random.below(256)}.${random.between(1, 254)}`
      : `10.${random.below(256)}.${random.below(256)}.${random.between(1, 254)}`;
  const v6: Draw<string> = (random) =>
    `2001:db8:${[0, 1, 2, 3, 4, 5].map(() => random.below(65536).toString(16)).join(':')}`;
  return context.nameHas('6') ? [v6, v4] : [v4, v6];
}

/** URLs, hosts and HTTP. */
export const WEB = defineTopic({
  names: {
    domain: 'domain host hostname fqdn server',
    url:
      'url uri href link website homepage site endpoint webhook referrer referer permalink blog origin ' +
      'linkedin connectionstring dsn documentation',
    avatar: 'avatar avatarurl gravatar profilepicture profileimage profilephoto profileimageurl',
    image:
      'image imageurl img imgurl photo photourl picture pictureurl thumbnail thumbnailurl logo logourl iconurl ' +
      'banner cover coverurl',
    urlPath: 'pathname route urlpath basepath',
    ipAddress: 'ip ipaddress ipaddr ipv4 ipv6 ipv4address ipv6address remoteaddr remoteaddress gateway',
    subnet: 'cidr cidrblock subnet',
    macAddress: 'mac macaddress',
    port: 'port portnumber',
    protocol: 'protocol scheme',
    httpMethod: 'httpmethod requestmethod verb',
    httpStatus: 'statuscode httpstatus httpcode responsecode',
    errorCode: 'errorcode',
    userAgent: 'useragent',
  },
  selfNamed: ['domain'],
  beside: [{ nouns: 'range pool subnet', fields: 'vrf cidr netmask', names: { ipAddress: 'startaddress endaddress' } }],
  owners: {
    request: {
      nouns: 'request response header http endpoint api webhook',
      signs: [{ strength: 30, fields: 'headers statuscode method' }],
      names: { url: 'location' },
    },
  },
  generators: () => ({
    domain: { text: domains },
    url: { text: urls },
    avatar: { text: () => pictures('avatars') },
    image: {
      text(context) {
        const container: Draw<string> = (random) =>
          `registry.example.com/${random.pick(HOSTS())}:1.${random.below(20)}`;
        return [
          ...(context.meaning.kind === 'software' && context.meaning.words.at(-1) === 'image' ? [container] : []),
          ...pictures('images'),
        ];
      },
    },
    urlPath: { text: () => (random) => `/api/v${random.between(1, 3)}/${random.pick(RESOURCES())}` },
    ipAddress: { text: addresses },
    subnet: { text: () => (random) => `10.${random.below(256)}.${random.below(256)}.0/24` },
    macAddress: {
      text: () =>
        [':', '-'].map(
          (mark) => (random) => ['02', ...[0, 1, 2, 3, 4].map(() => characters(random, HEX, 2))].join(mark),
        ),
    },
    port: {
      number(context) {
        const fits = (port: number): boolean => context.field.type !== 'number' || context.field.fits(port);
        const own = serviceOf(context)?.port;
        const usual = own !== undefined && fits(own) ? [own] : PORTS.filter(fits);
        return usual.length > 0 ? (random) => random.pick(usual) : context.numbers(1024, 49151);
      },
    },
    protocol: oneOf('https|http'),
    httpMethod: oneOf('GET|POST|PUT|PATCH|DELETE'),
    httpStatus: {
      text: (context) => {
        const isError = context.owner.noun === 'error';
        const codes = isError ? ['400', '401', '404', '500'] : ['200', '201', '400', '404'];
        const phrases = isError ? ['Bad Request', 'Unauthorized', 'Not Found'] : ['success'];
        return (context.nameHas('code', 'http') ? [codes] : [phrases, codes]).map(
          (list) => (random) => random.pick(list),
        );
      },
      number(context) {
        const codes =
          context.owner.noun === 'error' ? [400, 401, 403, 404, 409, 500] : [200, 200, 200, 201, 204, 400, 404, 500];
        return (random) => random.pick(codes);
      },
    },
    errorCode: {
      ...oneOf('not_found|invalid_request|unauthorized|rate_limited'),
      number: () => (random) => random.pick([400, 401, 404, 429]),
    },
    userAgent: { text: (context) => context.viaFaker((faker) => faker.internet.userAgent()) },
  }),
});
