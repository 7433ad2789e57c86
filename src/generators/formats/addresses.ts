import type { Generate, Random } from '../random.js';
import { whole, type RecipeContext, type Recipes } from './recipe.js';

/** The networks that are reserved for documentation. */
const NETWORKS = ['192.0.2.', '198.51.100.', '203.0.113.'];
const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const DOCUMENTED_V4 = `(?:192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\.${OCTET}`;
const PRIVATE_V4 = `10(?:\\.${OCTET}){3}`;
const ANY_V4 = `${OCTET}(?:\\.${OCTET}){3}`;
const GROUP = '[0-9a-f]{1,4}';
const DOCUMENTED_V6 = `2001:0?db8(?:(?::${GROUP}){6}|:(?::${GROUP}){1,5})`;
const macTail = (digit: string, mark: string): string => `(?:${mark}${digit}{2}){5}`;

/** Returns a pattern for any IPv6 address: eight groups, or fewer with one `::` among them. */
function anyV6(): string {
  const group = '[0-9a-fA-F]{1,4}';
  const upTo = (count: number): string => (count === 0 ? '' : `(?:${group}(?::${group}){0,${count - 1}})?`);
  const withGap = Array.from({ length: 8 }, (_, before) => `${upTo(before)}::${upTo(7 - before)}`);
  return `(?:${group}(?::${group}){7}|${withGap.join('|')}|::ffff:${ANY_V4})`;
}

/** The documentation networks hold only 762 hosts, so unique values come from the private network 10.0.0.0/8. */
function compileV4({ exhaustive }: RecipeContext): Generate<string> {
  if (!exhaustive) return (random) => random.pick(NETWORKS) + random.between(1, 254);
  return (random) => `10.${random.below(256)}.${random.below(256)}.${random.between(1, 254)}`;
}

function group(random: Random): string {
  return random.between(1, 0xffff).toString(16);
}

function drawV6(random: Random): string {
  return `2001:db8:${group(random)}:${group(random)}::${group(random)}`;
}

function drawNetworkV4(random: Random): string {
  const bits = random.between(24, 30);
  return `${random.pick(NETWORKS)}${random.below(2 ** (bits - 24)) * 2 ** (32 - bits)}/${bits}`;
}

export const ADDRESSES: Recipes = {
  ipv4: (context) => ({
    samplers: [{ draw: compileV4(context) }],
    grammars: [DOCUMENTED_V4, PRIVATE_V4, ANY_V4].map((address) => whole(address)),
    length: { min: 7, max: 15 },
  }),
  ipv6: () => ({
    samplers: [{ draw: drawV6 }],
    grammars: [whole(DOCUMENTED_V6), whole(anyV6())],
    length: { min: 2, max: 45 },
  }),
  cidrv4: ({ exhaustive }) => ({
    samplers: exhaustive ? [] : [{ draw: drawNetworkV4 }],
    grammars: [DOCUMENTED_V4, PRIVATE_V4, ANY_V4].map((address) => whole(address, '/(?:3[0-2]|[12]?\\d)')),
    length: { min: 9, max: 18 },
  }),
  cidrv6: () => ({
    samplers: [{ draw: (random) => `2001:db8:${group(random)}:${group(random)}::/64` }],
    grammars: [DOCUMENTED_V6, anyV6()].map((address) => whole(address, '/(?:12[0-8]|1[01]\\d|[1-9]?\\d)')),
    length: { min: 4, max: 49 },
  }),
  // A MAC address that starts with 02 is locally administered, so it belongs to no real manufacturer.
  mac: () => ({
    grammars: [
      whole('02', macTail('[0-9a-f]', ':')),
      whole('02', macTail('[0-9A-F]', ':')),
      whole('02', macTail('[0-9A-F]', '-')),
    ],
  }),
};
