import { keyOf } from '../../../generators/random.js';
import { plainName } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import type { Node } from '../../../schema/tree/tree.js';
import { getField, isPlainObject, leavesIn, withValueAt, type Fields } from '../../../values/records.js';
import { base64Json } from '../../wire/base64.js';
import { memberOf } from '../../wire/text-values.js';
import type { Row } from '../row.js';
import type { Table } from '../storage/table.js';

/** Every form of a token ends in this mark with the user's stamp and number, so a restart signs nobody out. */
const MARK = 'f1ce7fa4';
const MARKED = new RegExp(`${MARK}(-?[\\da-f]{4}){3}-?\\d{12}`);
const ID_DIGITS = 12;
const TOKEN = /^x?((access|auth|authentication|id|refresh|session|user|api|bearer|jwt)?token|jwt|authorization)$/;
/** These hold a token only in the answer to a log-in. */
const MAYBE_TOKEN = /^x?(access|refresh|bearer|(api|session|auth)?key|session(id)?)$/;
const DEEPEST_TOKEN = 3;
const YEAR_2100 = 4_102_444_800;

/** The tokens that name a user, best first. The JWT is unsigned, but a client can read its claims. */
export function tokensFor(user: Row): string[] {
  const { key, fields } = user;
  const uuid = uuidOf(user);
  const digits = uuid.replaceAll('-', '');
  const { username, email, name, role } = fields;
  const claims = { sub: String(key), id: fields.id, username, email, name, role, exp: YEAR_2100 };
  return [`${base64Json({ alg: 'HS256', typ: 'JWT' })}.${base64Json(claims)}.${digits}`, uuid, digits];
}

function uuidOf({ id, stamp = 0 }: Row): string {
  const hex = stamp.toString(16).padStart(8, '0');
  return `${MARK}-${hex.slice(0, 4)}-40${hex.slice(4, 6)}-80${hex.slice(6)}-${String(id).padStart(ID_DIGITS, '0')}`;
}

export function stampOf(given: Fields): number {
  const texts = leavesIn(given, (leaf) => typeof leaf === 'string').map(({ leaf }) => leaf);
  return keyOf(texts.join()) >>> 0;
}

/** The first token of ours among these texts, as bare digits. */
export function tokenIn(texts: readonly unknown[]): string | undefined {
  return texts.map((text) => MARKED.exec(String(text))?.[0].replaceAll('-', '')).find(Boolean);
}

export function userNamedBy(token: string, users: Table): Row | undefined {
  const user = users.byId(Number(token.slice(-ID_DIGITS)));
  return user && tokenIn([uuidOf(user)]) === token ? user : undefined;
}

export function namesToken(name: string, isLogIn: boolean): boolean {
  return TOKEN.test(plainName(name)) || (isLogIn && MAYBE_TOKEN.test(plainName(name)));
}

/** Puts a token in each field of a body that `isToken` picks. */
export function withTokens(
  value: unknown,
  node: Node,
  tokens: readonly string[],
  isToken: (name: string) => boolean,
  depth = 0,
): unknown {
  if (!isPlainObject(value) || depth === DEEPEST_TOKEN) return value;
  return keysOf(node).reduce<unknown>((body, name) => {
    const [held, member] = [getField(value, name), memberOf(node, name)];
    const texts = isToken(name) ? tokens : plainName(name) === 'tokentype' ? ['Bearer', 'bearer'] : [];
    const text = isPlainObject(held) ? undefined : texts.find((one) => fits(member, one));
    const next = withValueAt(body, [name], text ?? withTokens(held, member, tokens, isToken, depth + 1));
    return text === undefined || fits(node, next) ? next : body;
  }, value);
}
