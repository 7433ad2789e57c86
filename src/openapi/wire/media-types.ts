import type { Content } from '../document/endpoint.js';

/** The kinds of body, in order of preference when an operation offers several. */
const KINDS = ['json', 'form', 'multipart', 'text', 'xml'] as const;
export type MediaKind = (typeof KINDS)[number];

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

export function preferredContent(contents: readonly Content[]): Content | undefined {
  const rankOf = ({ mediaType }: Content): number =>
    mediaType === 'application/json' ? -1 : KINDS.indexOf(kindOf(mediaType));
  return contents.toSorted((a, b) => rankOf(a) - rankOf(b))[0];
}

/** The most specific entry that covers a message's media type. */
export function contentFor(contents: readonly Content[], mediaType: string): Content | undefined {
  const rankOf = (content: Content): number =>
    content.mediaType === mediaType ? 0 : content.mediaType.split('*').length;
  return contents.filter((content) => covers(content.mediaType, mediaType)).sort((a, b) => rankOf(a) - rankOf(b))[0];
}

/** The content that the `Accept` header ranks highest, or the preferred content if it accepts none. */
export function negotiate(contents: readonly Content[], accept: string | null): Content | undefined {
  const ranges = (accept ?? '')
    .split(',')
    .map((range) => ({ range, weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  const offers = ranges.map(({ range }) => contents.filter(({ mediaType }) => covers(range, mediaType)));
  return preferredContent(offers.find((offer) => offer.length > 0) ?? contents);
}
