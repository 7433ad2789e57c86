import type { IncomingMessage } from 'node:http';
import { isIP, isIPv6 } from 'node:net';
import { badValue, type Arguments } from '../arguments.js';
import { isFromAllowedPage, OTHER_PAGE } from './cors.js';

const DEFAULT_HOST = '127.0.0.1';
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1)$/i;
const HOST_NAME = /^([a-z\d][\w-]*\.)*[a-z][\w-]*$/i;

export function hostIn(args: Arguments): string {
  const given = args.text('host') ?? DEFAULT_HOST;
  const host = given.replace(/^\[(.*:.*)\]$/, '$1');
  if (isIP(host) || HOST_NAME.test(host)) return host;
  throw badValue('host', 'an IP address or a host name, without a scheme or a port', given);
}

export function warningFor(host: string): string | undefined {
  if (LOOPBACK.test(host)) return undefined;
  return `--host ${host} may open the mock to other machines, and anyone who reaches it can read and change its data`;
}

/** The host and port as a URL has them. */
export function authorityOf(address = DEFAULT_HOST, port = 80): string {
  // A URL cannot hold an IPv6 zone, and a socket for both families gives an IPv4 address a prefix.
  const host = address.replace(/%.*|^::ffff:(?=\d+\.)/gi, '');
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/**
 * Says why a request may not reach a back end's rows. CORS is not enough for these: any site can post a form without
 * a preflight, or point its own name at this machine.
 */
export function refusalOf(incoming: IncomingMessage, host: string, origins: readonly string[]): string | undefined {
  const { origin, host: asked = DEFAULT_HOST } = incoming.headers;
  const name = asked.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  const isAllowedName = name === host || origins.some((one) => new URL(one).hostname === name);
  const isTrusted = isIP(name) !== 0 || /^([\w-]+\.)*localhost$/i.test(name) || isAllowedName;
  const isOwnPage = isTrusted && origin === `http://${asked}`;
  if (origin !== undefined && !isOwnPage && !isFromAllowedPage(incoming, origins)) return OTHER_PAGE;
  if (isTrusted || !LOOPBACK.test(host)) return undefined;
  return `the mock keeps data, so it answers only to localhost or an IP address, not to "${name}"`;
}

/** The origin that the client used, which a container's or a proxy's port may hide from the socket. */
export function addressOf({ headers: { host = '' }, socket }: IncomingMessage): string {
  const isPlain = /^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(host);
  return `http://${isPlain ? host : authorityOf(socket.localAddress, socket.localPort)}`;
}
