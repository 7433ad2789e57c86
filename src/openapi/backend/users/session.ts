import { keysOf } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import type { Node } from '../../../schema/tree/tree.js';
import { isPlainObject, type Fields } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { findResponse } from '../../document/statuses.js';
import type { Exchange } from '../../mock/reply.js';
import { isPassword } from '../../testing/reach/login.js';
import { memberOf } from '../../wire/text-values.js';
import type { Model } from '../model.js';
import type { Row } from '../row.js';
import { namesToken, tokenIn, tokensFor, withTokens } from './tokens.js';

/** The user whose token an answer carries. */
export interface Session {
  /** The resource that the answer shows. A field that clients send to it, or that is its key, holds no token. */
  readonly model: Model;
  readonly user: Row;
  /** The request signs the user in. Otherwise it only shows a user, who may have a field for the token. */
  readonly begins: boolean;
}

export function bodyWithToken({ model, user, begins }: Session, body: unknown, root: Node): unknown {
  const tokens = tokensFor(user);
  if (begins && typeof body === 'string') return tokens.find((token) => fits(root, token)) ?? body;
  const isToken = (name: string): boolean =>
    namesToken(name, begins) && !model.takes(name) && name !== model.key.field?.[0];
  const signed = withTokens(body, root, tokens, isToken);
  const lacksToken = begins && tokenIn([JSON.stringify(signed)]) === undefined;
  const forms = lacksToken ? inOpenObjects(signed, root, tokens[0]) : [];
  return [...forms, signed].find((form) => fits(root, form)) ?? body;
}

/** A schema that names no fields has room for a token, be it that of the body or of its `data`. */
function inOpenObjects(body: unknown, root: Node, token: unknown): unknown[] {
  if (!isPlainObject(body)) return [];
  if (keysOf(root).length === 0) return [besideToken(body, token)];
  const hasOpenData = keysOf(root).includes('data') && keysOf(memberOf(root, 'data')).length === 0;
  if (!hasOpenData || Array.isArray(body.data)) return [];
  return [besideToken(fieldsOf(body.data), token), token].map((data) => ({ ...body, data }));
}

function besideToken(fields: Fields, token: unknown): Fields {
  return { ...Object.fromEntries(Object.entries(fields).filter(([name]) => !isPassword(name))), token };
}

/** Gives the token also in the documented headers, and in the cookies that the security schemes name. */
export function setTokenHeaders({ contract, endpoint }: Exchange, { user }: Session, response: Response): void {
  const tokens = tokensFor(user);
  for (const header of findResponse(endpoint, response.status)?.parameters ?? []) {
    const forms = /^authorization$/i.test(header.name) ? tokens.map((token) => `Bearer ${token}`) : tokens;
    const form = namesToken(header.name, true) && forms.find((one) => fits(contract.responses.treeOf(header), one));
    if (form) response.headers.set(header.name, form);
  }
  setCookies(contract, response, `${tokens[0]}`);
}

export function endSession({ contract }: Exchange, response: Response): Response {
  setCookies(contract, response, '; Max-Age=0');
  return response;
}

function setCookies({ document }: Exchange['contract'], { headers }: Response, value: string): void {
  const names = document
    .securitySchemes()
    .flatMap(({ credential }) => (credential?.location === 'cookies' ? [credential.name] : []));
  if (names.length > 0) headers.delete('set-cookie');
  for (const name of new Set(names)) headers.append('set-cookie', `${name}=${value}; Path=/; HttpOnly; SameSite=Lax`);
}
