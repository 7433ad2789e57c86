/** What the library may use beyond ES2023. Browsers and Node have these, and a package check tries them in Jest's jsdom. */
export const WEB_GLOBALS = [
  'AbortController',
  'Blob',
  'Event',
  'File',
  'Headers',
  'URL',
  'URLSearchParams',
  'atob',
  'btoa',
  'clearTimeout',
  'console',
  'console.warn',
  'crypto.getRandomValues',
  'setTimeout',
];
