import { decodeLeniently } from '../../values/json-pointer.js';

const VARIABLE = /\{([^{}]+)\}/g;

/** Splits off the query or fragment that some documents add to a path in order to list that path twice. */
export function splitTemplate(template: string): { pathname: string; query: string } {
  const [pathname = '', query = ''] = template.replace(/#.*/s, '').split('?');
  return { pathname: pathname.replace(/^\/?/, '/'), query: query.includes('{') ? '' : query };
}

export function variablesIn(template: string): string[] {
  return [...new Set([...splitTemplate(template).pathname.matchAll(VARIABLE)].map(([, name = '']) => name))];
}

export function fillTemplate(template: string, textOf: (name: string) => string): string {
  return splitTemplate(template).pathname.replace(VARIABLE, (_whole, name: string) => textOf(name));
}

export function segmentsOf(pathname: string): string[] {
  return pathname.replace(/\/$/, '').split('/').slice(1);
}

export class PathTemplate {
  /**
   * A sort key with one digit for each segment: 0 for literal text, 1 for a mix, 2 for a variable. The lowest key is
   * the best match.
   */
  readonly rank: string;
  /** The pieces of each segment. Even indexes hold literal text, and odd ones the names of variables. */
  readonly #segments: string[][];

  constructor(template: string) {
    this.#segments = segmentsOf(splitTemplate(template).pathname).map((segment) => segment.split(VARIABLE));
    const rankOf = (pieces: string[]): number => (pieces.length === 1 ? 0 : pieces.join('') === pieces[1] ? 2 : 1);
    this.rank = this.#segments.map(rankOf).join('');
  }

  /** Returns the text of each variable, still escaped, or undefined if the path does not match. */
  match(segments: readonly string[]): Map<string, string> | undefined {
    if (segments.length !== this.#segments.length) return undefined;
    const texts = new Map<string, string>();
    return this.#segments.every((pieces, at) => matchSegment(pieces, segments[at] ?? '', texts)) ? texts : undefined;
  }
}

// Matching goes from right to left, so that in "{name}.{extension}" the name keeps its own dots.
function matchSegment(pieces: readonly string[], segment: string, texts: Map<string, string>): boolean {
  const [first = '', last = ''] = [pieces[0], pieces.at(-1)];
  if (pieces.length === 1) return decodeLeniently(segment) === decodeLeniently(first);
  if (!segment.startsWith(first) || !segment.endsWith(last)) return false;
  let end = segment.length - last.length;
  for (let at = pieces.length - 2; at > 0; at -= 2) {
    const before = pieces[at - 1] ?? '';
    const start = at === 1 ? 0 : segment.lastIndexOf(before, end - before.length - 1);
    if (start < 0 || start + before.length >= end) return false;
    texts.set(pieces[at] ?? '', segment.slice(start + before.length, end));
    end = start;
  }
  return true;
}
