import { FakeError } from '../../../errors/fake-error.js';
import { isLoopback } from '../../../values/loopback.js';

export function checkTarget(baseUrl: URL, allowRemote: boolean): void {
  if (!/^https?:$/.test(baseUrl.protocol))
    throw new FakeError('INVALID_OPTION', 'the option "baseUrl" must start with http:// or https://');
  if (!allowRemote && !isLoopback(baseUrl))
    throw new FakeError(
      'INVALID_OPTION',
      `${baseUrl.hostname} is not a loopback host, and a test creates, changes and deletes data; set the option "allowRemote" if that is safe there`,
    );
}

/** Whether `url` has the origin of `baseUrl` and lies under its path. */
export function isWithin(baseUrl: URL, url: URL): boolean {
  if (url.origin !== baseUrl.origin || url.protocol !== baseUrl.protocol || url.username || url.password) return false;
  const base = baseUrl.pathname.replace(/\/+$/, '');
  if (!`${url.pathname}/`.startsWith(`${base}/`)) return false;
  // Some proxies decode slashes before they resolve dots, which would let an id climb out of the base path.
  const segments = url.pathname.slice(base.length).split(/\/|%2f|%5c/i);
  let depth = 0;
  return segments.every((segment) => {
    if (/^(\.|%2e){2}$/i.test(segment)) return --depth >= 0;
    if (!/^(\.|%2e)?$/i.test(segment)) depth++;
    return true;
  });
}
