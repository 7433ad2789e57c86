import type { Content } from '../document/endpoint.js';

/** The kinds of body, in order of preference when an operation offers several. */
const KINDS = ['json', 'form', 'multipart', 'text', 'xml'] as const;
export type MediaKind = (typeof KINDS)[number];

/** These parameters say how a body is packed, and not what it holds. */
const INCIDENTAL = new Set(['charset', 'boundary']);

/** The media type without its parameters. */
function essenceOf(mediaType: string): string {
  return (mediaType.split(/[;,]/)[0] ?? '').trim().toLowerCase();
}

export function kindOf(mediaType: string): MediaKind {
  const essence = essenceOf(mediaType);
  if (/[/+]json$/.test(essence) || essence === '*/*') return 'json';
  if (essence === 'application/x-www-form-urlencoded') return 'form';
  if (essence === 'multipart/form-data') return 'multipart';
  return /[/+]xml$/.test(essence) ? 'xml' : 'text';
}

/** Turns a media range such as `image/*`, or a list of types, into one type that can be sent. */
export function concreteType(mediaType: string): string {
  const essence = essenceOf(mediaType);
  if (!essence.includes('*')) return (mediaType.split(',')[0] ?? '').trim();
  if (kindOf(essence) === 'json') return essence.endsWith('+json') ? essence.replace('*', 'api') : 'application/json';
  if (essence === 'text/*') return 'text/plain';
  return essence === 'image/*' ? 'image/png' : essence.replace('*', 'octet-stream');
}

function covers(range: string, mediaType: string): boolean {
  const [pattern, essence] = [essenceOf(range), essenceOf(mediaType)];
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return pattern === essence;
  return pattern === '*/*' || (essence.startsWith(before) && essence.endsWith(after));
}

/** The members of a list such as an `Accept` header. A comma in a quoted string separates nothing. */
function membersOf(list: string): string[] {
  return list.match(/(?:"[^"]*"|[^,])+/g) ?? [''];
}

function parametersOf(mediaType: string): Map<string, string> {
  const found = mediaType.toLowerCase().matchAll(/;\s*([\w.+-]+)\s*=\s*(?:"([^"]*)"|([^;,\s]*))/g);
  return new Map([...found].map(([, name = '', quoted, bare = '']) => [name, quoted ?? bare]));
}

/**
 * How closely a range describes a media type; higher is closer. Undefined if the two differ in their type or in a
 * parameter that both give.
 */
function closeness(range: string, mediaType: string): number | undefined {
  if (!covers(range, mediaType)) return undefined;
  const given = parametersOf(mediaType);
  let score = 100 * (3 - essenceOf(range).split('*').length);
  for (const [name, value] of parametersOf(range)) {
    if (name === 'q') continue;
    if (given.get(name) === value) score += 1;
    else if (given.has(name) && !INCIDENTAL.has(name)) return undefined;
    else score -= 0.01;
  }
  return score;
}

/** The candidates that have a score, highest first. */
function ranked<Item>(items: readonly Item[], scoreOf: (item: Item) => number | undefined): Item[] {
  return items.filter((item) => scoreOf(item) !== undefined).sort((a, b) => (scoreOf(b) ?? 0) - (scoreOf(a) ?? 0));
}

export function preferredContent(contents: readonly Content[]): Content | undefined {
  const rankOf = ({ mediaType }: Content): number =>
    mediaType === 'application/json' ? -1 : KINDS.indexOf(kindOf(mediaType));
  return contents.toSorted((a, b) => rankOf(a) - rankOf(b))[0];
}

/** The most specific entry that covers a message's media type. */
export function contentFor(contents: readonly Content[], mediaType: string): Content | undefined {
  const offers = contents.flatMap((content) => membersOf(content.mediaType).map((range) => ({ content, range })));
  return ranked(offers, ({ range }) => closeness(range, mediaType))[0]?.content;
}

/**
 * The content that the `Accept` header ranks highest, or the preferred content if it accepts none. Each content has the
 * weight of the most specific range that covers it (RFC 9110, section 12.5.1).
 */
export function negotiate(contents: readonly Content[], accept: string | null): Content | undefined {
  const ranges = membersOf(accept ?? '');
  const deciding = ({ mediaType }: Content): string | undefined =>
    ranked(
      ranges,
      (range) => closeness(range, mediaType) ?? (covers(mediaType, range) && isRange(mediaType) ? 0 : undefined),
    )[0];
  for (const range of acceptedIn(ranges)) {
    const offers = contents.filter((content) => deciding(content) === range);
    const closest = ranked(offers, ({ mediaType }) => closeness(range, mediaType) ?? -1);
    const isAsClose = ({ mediaType }: Content): boolean =>
      closeness(range, mediaType) === closeness(range, closest[0]?.mediaType ?? '');
    if (offers.length > 0) return preferredContent(closest.filter(isAsClose));
  }
  return preferredContent(contents);
}

/** The type to answer with. A documented range such as `image/*` gives way to an accepted type of the same kind. */
export function answeringType({ mediaType }: Content, accept: string | null): string {
  if (!isRange(mediaType)) return mediaType;
  const asked = acceptedIn(membersOf(accept ?? '')).find(
    (type) =>
      /^[\w.+-]+\/[\w.+-]+$/.test(essenceOf(type)) && covers(mediaType, type) && kindOf(type) === kindOf(mediaType),
  );
  return asked === undefined ? mediaType : essenceOf(asked);
}

/** The ranges with a weight above zero, heaviest first. */
function acceptedIn(ranges: readonly string[]): string[] {
  return ranked(ranges, (range) => Number(parametersOf(range).get('q') ?? 1) || undefined);
}

export function isRange(mediaType: string): boolean {
  return essenceOf(mediaType).includes('*');
}
