import { keyOf } from '../../generators/random.js';
import { nounOf } from '../../names/spelling.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { isIndex } from '../../values/path.js';
import { isPlainObject, leavesIn } from '../../values/records.js';
import type { Contract } from '../contract.js';
import { ADDRESS_HEADER, RESERVED } from '../served.js';
import { memberOf } from '../wire/text-values.js';

/** Stands for the server until an answer is sent, since its port may change while the rows stay. */
const ANY_SERVER = 'https://cdn.example.com';
const OWN_ADDRESS = new RegExp(`^https?://[^/]+(?=${RESERVED}(images|files)/)`);
const GENERATED = /^https:\/\/cdn\.example\.com\/\w+\/[\da-f]{10}\./;
const IMAGE_ENDING = /\.(png|jpe?g|gif|webp|svg|avif|ico)(?=$|[?#])/i;
const IMAGE_NAME = /\b((gr)?avatar|image|img|photo|picture|pic|thumb(nail)?|logo|(fav)?icon|cover|banner|poster)$/;
const ADDRESS_NAME = /(^| )(url|uri|src|href|link|original|full|small|medium|large|https?|\d+( x)?)(?= |$)/g;

/** Whether a name such as `avatarUrl` or `images` is that of a picture. */
export function namesImage(name: string): boolean {
  return IMAGE_NAME.test(nounOf(bareOf(name)));
}

/**
 * Gives the generated images in a value addresses that the server draws. `subject` names the record, so that the `url`
 * of a photo counts. The texts in `given` came from the user, and stay.
 */
export function withPlaceholders(
  { defaults }: Contract,
  value: unknown,
  root: Node,
  subject = '',
  given?: unknown,
): unknown {
  const kept = new Set(leavesIn(given, () => true).map(({ leaf }) => leaf));
  // The user's rules and the document's examples give addresses that are meant as they are.
  const mayBeMeant = Boolean(defaults.modules?.length) || defaults.examples === true;
  return withAddresses(value, root, (address, path) => {
    const name = [subject, ...path].findLast((step) => !isIndex(step) && bareOf(step) !== '') ?? '';
    const ending = IMAGE_ENDING.exec(address)?.[0];
    if (mayBeMeant && !GENERATED.test(address)) return [];
    if (kept.has(address) || OWN_ADDRESS.test(address) || !(ending ?? namesImage(name))) return [];
    const stem = `${ANY_SERVER}${RESERVED}images/${(keyOf(address) >>> 0).toString(36)}`;
    return [`${stem}.png`, `${stem}${ending ?? ''}`];
  });
}

/** Points the addresses of placeholders and uploads at the server that a request reached, if it reached one. */
export function addressedTo({ headers }: Request, value: unknown, root: Node): unknown {
  const server = headers.get(ADDRESS_HEADER);
  if (server === null) return value;
  return withAddresses(value, root, (address) =>
    OWN_ADDRESS.test(address) ? [address.replace(OWN_ADDRESS, () => server)] : [],
  );
}

function bareOf(name: string): string {
  return nounOf(name).replace(ADDRESS_NAME, '').trim();
}

/** Each address becomes the first of its forms that the schema takes. */
function withAddresses(whole: unknown, root: Node, formsOf: (address: string, path: string[]) => string[]): unknown {
  let isChanged = false;
  const visit = (value: unknown, path: string[]): unknown => {
    if (Array.isArray(value)) return value.map((item, at) => visit(item, [...path, String(at)]));
    if (isPlainObject(value))
      return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, visit(field, [...path, key])]));
    if (typeof value !== 'string' || !/^https?:\/\//.test(value)) return value;
    const form = formsOf(value, path).find((one) => fits(path.reduce(memberOf, root), one));
    isChanged ||= form !== undefined;
    return form ?? value;
  };
  const changed = visit(whole, []);
  return isChanged && (fits(root, changed) || !fits(root, whole)) ? changed : whole;
}
