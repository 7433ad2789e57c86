import type { SentRequest } from './exchange.js';
import type { Secrets } from './secrets.js';

/** What a terminal would act on or not show. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/u;

/** One line that repeats the request in a POSIX shell, once its masked credentials are filled in. */
export function curlOf({ request }: { readonly request: SentRequest }, secrets: Secrets): string {
  const { method, headers, body } = request;
  const url = secrets.maskUrl(request.url);
  const words = ['curl'];
  if (method === 'HEAD') words.push('--head');
  else if (method !== 'GET') words.push('-X', /^\w+$/.test(method) ? method : quoted(method));
  // Otherwise curl reads brackets and braces as ranges.
  if (/[[\]{}]/.test(url)) words.push('--globoff');
  words.push(quoted(url));
  for (const [name, value] of headers) {
    const masked = secrets.maskHeader(name, value);
    // curl drops a header with nothing after its colon, and sends an empty one for a semicolon.
    words.push('-H', headerWord(masked === '' ? `${name};` : `${name}: ${masked}`));
  }
  if (!body) return words.join(' ');
  // Otherwise curl would call the body a form.
  if (!headers.has('content-type')) words.push('-H', quoted('content-type:'));
  const text = textOf(body);
  const masked = secrets.mask(text ?? asByteString(body));
  if (text !== undefined && !UNPRINTABLE.test(masked)) return [...words, '--data-raw', quoted(masked)].join(' ');
  const bytes = text === undefined ? masked : asByteString(new TextEncoder().encode(masked));
  return [printfOf(bytes), '|', ...words, '--data-binary', '@-'].join(' ');
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Each character of a header is one byte on the wire, while a shell would pass it on as UTF-8. */
function headerWord(header: string): string {
  return /^[ -~]*$/.test(header) ? quoted(header) : `"$(${printfOf(header)})"`;
}

/** A command that writes these bytes. A leading dash is escaped too, since it would pass for an option. */
function printfOf(bytes: string): string {
  const format = bytes.replace(/^-|[^ -~]|[%\\']/g, (byte) => {
    const short = { '\r': '\\r', '\n': '\\n', '%': '%%' }[byte];
    return short ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  return `printf '${format}'`;
}

function textOf(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function asByteString(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}
