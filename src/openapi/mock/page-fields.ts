import type { PagePart } from '../../believable/relations/page.js';
import { partNamed } from '../../believable/relations/paging.js';
import { plainName, singular } from '../../names/spelling.js';
import { keysOf, likelyTypes } from '../../schema/algebra/navigate.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { mayBe, memberOf } from '../wire/text-values.js';

/** The pages that a link or a cursor may lead to. `end` is the place after this page, be there more rows or not. */
export type Target = 'next' | 'previous' | 'first' | 'last' | 'self' | 'end';

/** A field of a wrapper that says something about its page. A pointer is a link, a cursor or a page's number. */
export type PageField = { readonly path: readonly string[]; readonly node: Node } & (
  { readonly part: PagePart } | { readonly target: Target; readonly form: 'link' | 'cursor' | 'number' }
);

const DEEPEST_SECTION = 3;
const SECTION = /^(.*meta(data)?|pag(e|er|ing|eable|ination)(info|details)?|links?|cursors?|info|hydraview)$/;
const TARGETS: readonly (readonly [Target, RegExp])[] = [
  ['end', /^endcursor$/],
  ['next', /^((odata|hydra)?next|after$|(continuation|pagination|page)token$|cursor$|marker$|continue$)/],
  ['previous', /^((hydra)?prev|before$)/],
  ['first', /^(hydra)?first(page)?(url|link|uri)?$/],
  ['last', /^(hydra)?last(page)?(url|link|uri)?$/],
  ['self', /^(self(link|url)?|startcursor)$/],
];
/** Names that mean a part of a page only because the object is known to wrap one. */
const MORE_PARTS: readonly (readonly [PagePart, RegExp])[] = [
  ['hasNext', /^(is)?truncated$|^more.*available$/],
  ['total', /^(odatacount|hydratotalitems|total(number|num|matches|available).*)$/],
];

/** Finds the paging fields on the way to the rows at `items`, and in sections such as `meta` beside it. */
export function pageFieldsOf(root: Node, items: readonly string[]): PageField[] {
  const noun = singular(plainName(items.at(-1) ?? ''));
  const within = (owner: Node, at: readonly string[]): PageField[] =>
    keysOf(owner).flatMap((key): PageField[] => {
      const [path, node, name] = [[...at, key], memberOf(owner, key), plainName(key)];
      if (path.every((step, index) => step === items[index]))
        return path.length < items.length ? within(node, path) : [];
      const target = TARGETS.find(([, pattern]) => pattern.test(name))?.[0];
      if (keysOf(node).length > 0) {
        const href = keysOf(node).find((inner) => /^(href|url|link)$/.test(inner));
        if (target && href) return [{ path: [...path, href], node: memberOf(node, href), target, form: 'link' }];
        return SECTION.test(name) && path.length <= DEEPEST_SECTION ? within(node, path) : [];
      }
      const types = likelyTypes(node) & ~Type.null;
      const isFlag = types === Type.boolean;
      if (target && !isFlag && name !== 'nextoffset' && mayBe(node, 'string')) {
        const isCursor = /cursor|token|marker|after|before|continue|key|id$/.test(plainName(path.slice(-2).join('')));
        return [{ path, node, target, form: isCursor ? 'cursor' : 'link' }];
      }
      const isCount = /count$/.test(name) && singular(name.slice(0, -5)) === noun;
      const part = MORE_PARTS.find(([, pattern]) => pattern.test(name))?.[0] ?? partNamed(name, isFlag, noun);
      if (part === 'next' || part === 'previous')
        return [{ path, node, target: part, form: /cursor|token/.test(name) ? 'cursor' : 'number' }];
      if (types === Type.string && /^(from|to|start|current)$/.test(name)) return [];
      return part || isCount ? [{ path, node, part: part ?? 'rows' }] : [];
    });
  const fields = items.length > 0 ? within(root, []) : [];
  if (fields.some((field) => 'part' in field && field.part === 'total')) return fields;
  // Without a `total`, `count` is the length of the whole list.
  return fields.map((field) => ('part' in field && field.part === 'rows' ? { ...field, part: 'total' } : field));
}
