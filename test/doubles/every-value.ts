/** What fixtures/scenario-v1.json holds: each kind of entry in format version 1. */
export function everyValue() {
  const user = {
    id: 1n,
    name: 'Zoë 🌱 </script>\r\n\ud800',
    born: new Date('1990-05-17T08:30:00.000Z'),
    nickname: undefined,
  };
  const loop: Record<string, unknown> = {};
  loop.self = loop;
  return {
    users: [user],
    byId: new Map([[1n, user]]),
    roles: new Set(['admin', null, true]),
    numbers: [1.5, NaN, Infinity, -Infinity, -0],
    holes: Object.assign([], { 0: 1, 2: 3 }),
    sparse: Object.assign([], { 500: 'far' }),
    bare: Object.assign(Object.create(null), { a: 1 }),
    noDate: new Date(NaN),
    pattern: /a+/gi,
    url: new URL('https://example.com/a?b=1'),
    query: new URLSearchParams('a=1&a=2'),
    bytes: new Uint8Array([1, 2, 255]),
    window: new Int16Array([1, 2, 3]).subarray(1),
    loop,
  };
}
