import type { Random } from '../../generators/random.js';

/** All that a response can say about one page of a longer list. Pages count from `first`, which is 0 or 1. */
export interface Page {
  readonly page: number;
  readonly size: number;
  readonly offset: number;
  readonly total: number;
  readonly pages: number;
  readonly rows: number;
  readonly from: number;
  readonly to: number;
  readonly first: number;
  readonly next: number | undefined;
  readonly previous: number | undefined;
  readonly nextOffset: number | undefined;
  readonly hasNext: boolean;
  readonly hasPrevious: boolean;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly isEmpty: boolean;
}

export type PagePart = keyof Page;
export type KnownParts = { -readonly [Part in PagePart]?: Page[Part] };

const USUAL_SIZES = [10, 20, 25, 50, 100];
const ATTEMPTS = 120;

/** Draws a page that uses the known parts. They may contradict each other, so the caller checks the result. */
function drawPage(known: KnownParts, first: number, sizes: readonly number[], random: Random): Page {
  const { rows } = known;
  const numbered = known.page ?? (known.next && known.next - 1) ?? (known.previous && known.previous + 1);
  const implied = [
    known.total && known.pages && Math.ceil(known.total / known.pages),
    known.offset && (numbered === undefined ? known.offset : Math.floor(known.offset / (numbered - first || 1))),
  ].filter((size): size is number => !!size);
  const size = Math.max(1, known.size ?? (rows && random.chance(0.5) ? rows : random.pick([...implied, ...sizes])));
  const knownPages = known.total === undefined ? known.pages : Math.ceil(known.total / size);
  const last = Math.max(0, (knownPages ?? 5) - 1);
  const drawn = random.pick([0, last, random.between(0, Math.min(last, 4)), random.between(0, Math.min(last, 4))]);
  const offset = known.offset ?? size * (numbered === undefined ? drawn : Math.max(0, numbered - first));
  const index = Math.floor(offset / size);
  const endsHere = known.pages === undefined ? random.chance(0.3) || (rows ?? size) < size : known.pages <= index + 1;
  const beforeLast = endsHere ? offset : size * ((known.pages ?? index + random.between(2, 9)) - 1);
  const total = known.total ?? beforeLast + ((endsHere ? rows : undefined) ?? random.between(1, size));
  return pageOf({ offset, size, total, first });
}

/** The page that starts at `offset` in a list of `total` rows. */
export function pageOf({ offset, size, total, first }: Pick<Page, 'offset' | 'size' | 'total' | 'first'>): Page {
  const index = Math.floor(offset / size);
  const shown = Math.max(0, Math.min(size, total - offset));
  const [page, hasNext, hasPrevious] = [index + first, offset + size < total, offset > 0];
  return {
    page,
    size,
    offset,
    total,
    first,
    hasNext,
    hasPrevious,
    pages: Math.ceil(total / size),
    rows: shown,
    from: shown && offset + 1,
    to: shown && offset + shown,
    next: hasNext ? page + 1 : undefined,
    previous: hasPrevious ? page - 1 : undefined,
    nextOffset: hasNext ? offset + size : undefined,
    isFirst: !hasPrevious,
    isLast: !hasNext,
    isEmpty: shown === 0,
  };
}

/** What a schema asks of its pages. */
export interface PageRules {
  readonly first: number;
  /** Sizes to try beside the usual ones, such as the schema's own bounds. */
  readonly sizes: readonly number[];
  /** How badly a page suits the schema: 1 or more if a field cannot hold its part, and less for a blemish. */
  faults(page: Page): number;
}

/** Searches for the page that best agrees with the known parts and the schema. */
export function findPage(known: KnownParts, rules: PageRules, random: Random): { page: Page; faults: number } {
  const parts = Object.keys(known) as PagePart[];
  const first = known.page === 0 ? 0 : rules.first;
  const sizes = [...USUAL_SIZES, ...rules.sizes];
  const attempt = (): { page: Page; faults: number } => {
    const page = drawPage(known, first, sizes, random);
    const isPastEnd = page.offset > 0 && page.rows === 0;
    const misses = parts.filter((part) => known[part] !== page[part]).length;
    return { page, faults: 2 * misses + rules.faults(page) + (isPastEnd ? 1 : 0) };
  };
  let best = attempt();
  for (let count = 1; count < ATTEMPTS && best.faults > 0; count++) {
    const next = attempt();
    if (next.faults < best.faults) best = next;
  }
  return best;
}
