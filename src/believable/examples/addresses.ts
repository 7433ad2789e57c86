import type { Random } from '../../generators/random.js';
import { EXAMPLE_DOMAINS } from '../data/domains.js';
import { fileTypeOf } from '../data/files.js';
import { characters, HEX, wordList } from '../data/word-list.js';
import { varyLayout } from './layout.js';
import type { Variation } from './variation.js';

const LABELS = wordList('app|api|www|portal|files|static|eu|us|staging|edge|hub|cloud');
const MAILBOXES = wordList('alex|sam|maria|chen|priya|omar|lena|noah|sofia|ivan|grace|tom');
const ENDINGS =
  'com|org|net|io|dev|app|ai|co|edu|gov|info|biz|cloud|tv|me|xyz|tech|local|internal|test|example|' +
  'uk|de|fr|nl|eu|us|ca|au|jp|cn|in|br|ru|ch|se|no|it|es|nz|at|be|dk|fi|fm|ly|hu|cz|ie|za|mx|kr|sg';
const HOST = `(?:[a-z\\d-]+\\.)+(?:${ENDINGS})`;
const WHOLE_HOST = new RegExp(`^(${HOST})([:/]\\S*)?$`, 'i');
const INNER_ADDRESS = new RegExp(
  `(?<=:\\/\\/)[^\\s/?#"']+|(?<=\\w@)[\\w-]+(?:\\.[\\w-]+)+|(?<![\\w.-])(?!(?:com|org|net|io)\\.)${HOST}\\b`,
  'gi',
);
const DOCUMENTATION_NETWORKS = ['192.0.2', '198.51.100', '203.0.113'];

/** Moves every host inside a text under a reserved domain. */
export function withReservedHosts(text: string): string {
  return text.replace(INNER_ADDRESS, 'example.com');
}

/** Emails, URLs, hosts, IP addresses and paths like the sample. None of them reaches a real host. */
export function varyAddress(sample: string): Variation | undefined {
  if (/^[^@\s:/]+@[\w-]+(\.[\w-]+)+$/.test(sample)) return { kind: 'email', draw: email };
  const [, scheme, authority, tail = ''] = /^((?:[a-z][\w+.:-]*:)?\/\/)([^\s/?#]+)(\S*)$/i.exec(sample) ?? [];
  if (scheme && authority) return onHost(scheme, authority, tail);
  const [, host, rest = ''] = WHOLE_HOST.exec(sample) ?? [];
  // A package name such as `com.acme.app` is a domain written backwards.
  if (host && !/^(com|org|net|io)\./.test(host)) return onHost('', host, rest);
  const [, network, mask = ''] = /^(\d{1,3}(?:\.\d{1,3}){3})([/:]\d+)?$/.exec(sample) ?? [];
  if (network) return { kind: `IPv4 ${mask}`, draw: (random) => ipv4(random, network, mask) + mask };
  if (/^[\da-f]{0,4}(:[\da-f]{0,4}){2,7}$/i.test(sample) && /::|\w{3}/.test(sample))
    return { kind: 'IPv6', draw: (random) => `2001:db8::${characters(random, HEX, 4)}:${characters(random, HEX, 4)}` };
  const isFile = /^[\w/-]+\.[a-z][a-z\d]{1,3}$/.test(sample) && (/\/|\.\w{2,3}x?$/.test(sample) || fileTypeOf(sample));
  return isFile || /^(\.{0,2}\/|~\/|[A-Z]:\\)\S*$/.test(sample) ? path(sample) : undefined;
}

function email(random: Random): string {
  return `${random.pick(MAILBOXES())}${random.between(10, 99_999)}@${random.pick(EXAMPLE_DOMAINS)}`;
}

function onHost(scheme: string, authority: string, tail: string): Variation {
  const port = /:\d+$/.exec(authority)?.[0] ?? '';
  const rest = varyLayout(withReservedHosts(tail));
  const label = rest.size > 100 ? /^(api|www|cdn|app|docs)\./.exec(authority)?.[1] : undefined;
  return {
    kind: `host ${scheme}${port}${tail.length > 1 ? rest.kind : ''}`,
    draw: (random) =>
      `${scheme}${label ?? random.pick(LABELS())}.${random.pick(EXAMPLE_DOMAINS)}${port}${rest.draw(random)}`,
  };
}

/** A private address stays in its network, and a public one moves to a network that is reserved for examples. */
function ipv4(random: Random, sample: string, mask: string): string {
  const kept = /^(10|127|192\.168|172\.(1[6-9]|2\d|3[01]))\./.exec(sample)?.[1];
  const octets = (kept ?? random.pick(DOCUMENTATION_NETWORKS)).split('.').map(Number);
  const bits = mask.startsWith('/') && sample.endsWith('.0') ? Number(mask.slice(1)) : 32;
  while (octets.length < 4) octets.push((octets.length + 1) * 8 <= bits ? random.between(1, 254) : 0);
  return octets.join('.');
}

/** Varies the ids in a path. If it has none, its last name changes and the extension stays. */
function path(sample: string): Variation {
  const [, folder = '', name = '', extension = ''] = /^(.*[\\/])?(.*?)((?:\.\w+)*)$/.exec(sample) ?? [];
  const layout = varyLayout(withReservedHosts(folder + name));
  const kind = `path ${folder}${extension}`;
  if (layout.size > 1) return { kind, draw: (random) => layout.draw(random) + extension };
  const start = withReservedHosts(folder);
  return {
    kind,
    draw: (random) => start + `${extension ? 'file' : 'folder'}-${random.between(1, 999)}` + extension,
  };
}
