/** `URL` has already rewritten spellings such as `127.1`, `0x7f000001` and `[0:0:0:0:0:0:0:1]` into these forms. */
const LOOPBACK = /^(localhost\.?|127(\.\d+){3}|\[::1\]|\[::ffff:7f[\da-f]{2}:[\da-f]{1,4}\])$/;

export function isLoopback({ hostname }: URL): boolean {
  return LOOPBACK.test(hostname);
}
