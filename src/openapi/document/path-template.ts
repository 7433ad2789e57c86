import { decodeLeniently } from '../../values/json-pointer.js';

const VARIABLE = /\{([^{}]+)\}/g;

/** Splits off the query or fragment that some documents add to a path in order to list that path twice. */
export function splitTemplate(template: string): { pathname: string; query: string } {
  const [pathname = '', query = ''] = template.replace(/#.*/s, '').split('?');
  return { pathname: pathname.replace(/^\/?/, '/'), query: query.includes('{') ? '' : query };
}

/**
 * Reads what stands between braces. Gateways and frameworks let a variable span segments, as in `{proxy+}`, `{+name}`,
 * `{*rest}` and `{name=shelves/*}`. In the pattern, `*` is one segment and `**` is one or more.
 */
export function readVariable(expression: string): { name: string; pattern: string } {
  const [, name, pattern] = /^([^=]+)=\/?(.+)$/.exec(expression) ?? [];
  if (name && pattern) return { name, pattern };
  const bare = expression.replace(/^(\+|\*\*?)(?=.)|(?<=.)[+*]$/, '');
  return { name: bare, pattern: bare === expression ? '*' : '**' };
}

/** The pattern of each variable, by its name. */
export function patternsIn(template: string): Map<string, string> {
  const variables = [...splitTemplate(template).pathname.matchAll(VARIABLE)].map(([, text = '']) => readVariable(text));
  return new Map(variables.map(({ name, pattern }) => [name, pattern]));
}

/** Makes a variable such as `proxy` readable as the template spells it, `proxy+`, without listing it twice. */
export function addWrittenNames(template: string, values: Record<string, unknown>): void {
  for (const [, written = ''] of template.matchAll(VARIABLE))
    if (!(written in values)) Object.defineProperty(values, written, { value: values[readVariable(written).name] });
}

/** `textOf` gives escaped text. A variable that spans segments gets its slashes back. */
export function fillTemplate(template: string, textOf: (name: string) => string): string {
  return splitTemplate(template).pathname.replace(VARIABLE, (_whole, expression: string) => {
    const { name, pattern } = readVariable(expression);
    return pattern === '*' ? textOf(name) : textOf(name).replaceAll('%2F', '/');
  });
}

/** A slash inside a variable's braces does not end a segment. */
export function segmentsOf(pathname: string): string[] {
  const separator = pathname.includes('{') ? /\/(?![^{}]*\})/ : '/';
  return pathname.replace(/\/$/, '').split(separator).slice(1);
}

export interface TemplateMatch {
  /** The text of each variable, still escaped. */
  readonly variables: ReadonlyMap<string, string>;
  /**
   * A digit for each segment of the path: 0 for literal text, 1 for a mix, 2 for a variable, and 3 for a variable that
   * spans segments. The lowest key is the best match.
   */
  readonly rank: string;
  /** False if the path and the template disagree about a final slash. */
  readonly isExact: boolean;
}

export class PathTemplate {
  /** The number of segments, where one that may span several counts once. */
  readonly length: number;
  /** The number of characters outside the variables. */
  readonly literalLength: number;
  /** The pieces of each segment. Even indexes hold literal text, and odd ones the numbers of wildcards. */
  readonly #segments: string[][];
  /** Each variable's pattern with its wildcards numbered, as in `shelves/{0}`. */
  readonly #patterns = new Map<string, string>();
  /** The indexes of the segments that may stand for several. */
  readonly #spans: number[];
  readonly #endsInSlash: boolean;

  constructor(template: string) {
    const wildcards: string[] = [];
    const numbered = splitTemplate(template).pathname.replace(VARIABLE, (_whole, expression: string) => {
      const { name, pattern } = readVariable(expression);
      const text = pattern.replace(/\*\*?/g, (wildcard) => `{${wildcards.push(wildcard) - 1}}`);
      this.#patterns.set(name, text);
      return text;
    });
    const segments = segmentsOf(numbered);
    this.#segments = segments.map((segment) => segment.split(VARIABLE));
    const spans = (piece: string, at: number): boolean => at % 2 === 1 && wildcards[Number(piece)] === '**';
    this.#spans = this.#segments.flatMap((pieces, at) => (pieces.some(spans) ? [at] : []));
    this.#endsInSlash = numbered.endsWith('/');
    this.length = segments.length;
    this.literalLength = numbered.replace(VARIABLE, '').length;
  }

  match(segments: readonly string[], endsInSlash: boolean): TemplateMatch | undefined {
    const surplus = segments.length - this.length;
    if (surplus < 0 || (surplus > 0 && this.#spans.length === 0)) return undefined;
    const spansToEnd =
      this.#spans.includes(this.length - 1) && this.#segments.at(-1)?.at(-1) === '' && !this.#endsInSlash;
    const texts = new Map<string, string>();
    let rank = '';
    for (const [at, pieces] of this.#segments.entries()) {
      const isSpan = this.#spans.includes(at);
      // The rank has a digit for each segment that is used up.
      const width = isSpan ? this.#widthOf(at, segments.slice(rank.length)) : 1;
      const slash = spansToEnd && endsInSlash && at === this.length - 1 ? '/' : '';
      const text = isSpan ? segments.slice(rank.length, rank.length + width).join('/') + slash : segments[rank.length];
      if (!matchSegment(pieces, text ?? '', texts)) return undefined;
      rank += isSpan ? '3'.repeat(width) : rankOf(pieces);
    }
    const fill = (pattern: string): string => pattern.replace(VARIABLE, (_whole, key: string) => texts.get(key) ?? '');
    return {
      variables: new Map([...this.#patterns].map(([name, pattern]) => [name, fill(pattern)])),
      rank,
      // Clients write the root of a base path both with and without the slash.
      isExact: endsInSlash === this.#endsInSlash || spansToEnd || this.length === 0,
    };
  }

  /** How many of `rest` a span takes: the fewest that let the segments up to the next span match, or else all it can. */
  #widthOf(span: number, rest: readonly string[]): number {
    const most = rest.length - (this.length - span - 1);
    const next = this.#spans.find((at) => at > span);
    if (next === undefined) return most;
    const between = this.#segments.slice(span + 1, next);
    for (let width = 1; width < most; width++) {
      if (between.every((pieces, at) => matchSegment(pieces, rest[width + at] ?? '', new Map()))) return width;
    }
    return most;
  }
}

function rankOf(pieces: readonly string[]): string {
  return pieces.length === 1 ? '0' : pieces.join('') === pieces[1] ? '2' : '1';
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
