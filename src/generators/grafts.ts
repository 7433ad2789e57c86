import { parseUrl } from '../values/url.js';

const MOST_FRAGMENTS = 8;
const MOST_TEXT = 2000;
/** A word of a message counts as a fragment of a value only if it holds a digit or one of these symbols. */
const MARK = /[\d@#$%&+./:=?_{}-]/;
const HOST = /^[@.*]*((?:[a-z\d-]+\.)+[a-z]{2,})$/i;

/** The parts of an error message that look like pieces of a valid value, such as `s3://`, `.pdf` and `example.com`. */
export function fragmentsIn(message: string): string[] {
  const tokens = message.slice(0, MOST_TEXT).split(/[\s"'`]+/);
  const bare = tokens.map((token) => token.replace(/^[(<[]+/, '').replace(/(?<![.,;:!)>\]])[.,;:!)>\]]+$/, ''));
  return [...new Set(bare.filter((token) => MARK.test(token)))].slice(0, MOST_FRAGMENTS);
}

/**
 * Returns variants of `text` with `fragment` inserted at each likely position, so that a URL, email address or id keeps
 * its format.
 */
export function graftsOf(text: string, fragment: string, word: string): string[] {
  const host = HOST.exec(fragment)?.[1];
  const mailbox = /^[^\s@]+@(?=[^\s@]+$)/.exec(text)?.[0];
  const url = /^[a-z][a-z\d+.-]*:\/\//i.test(text) && parseUrl(text);
  if (url) return urlGrafts(url, fragment, word, host);
  return [
    ...(mailbox && host ? [mailbox + host, `${mailbox}${word}.${host}`] : []),
    fragment + text,
    text + fragment,
    fragment + text.slice(fragment.length),
    text.slice(0, -fragment.length) + fragment,
    ...(mailbox ? [text.replace('@', () => `${fragment}@`)] : []),
    fragment,
  ];
}

function urlGrafts(
  { protocol, host: ownHost, pathname, href }: URL,
  fragment: string,
  word: string,
  host?: string,
): string[] {
  const origin = `${protocol}//${ownHost}`;
  const scheme = /^([a-z][a-z\d+-]*)(?::\/\/|:)?$/i.exec(fragment)?.[1];
  const part = fragment.replace(/^\//, '');
  return [
    ...(scheme ? [`${scheme.toLowerCase()}://${ownHost}/${word}`] : []),
    ...(host
      ? [
          `https://${host}/${word}`,
          `https://${host}${pathname}`,
          `https://${word}.${host}/${word}`,
          `https://${host}/${word}/${word}`,
        ]
      : []),
    ...(fragment.includes('://') ? [/[/=_-]$/.test(fragment) ? fragment + word : `${fragment}/${word}`, fragment] : []),
    ...(/^[.?#/]/.test(fragment) ? [`${origin}/${word}${fragment}`] : []),
    ...(fragment.startsWith('.') ? [`https://${word}${fragment}/`] : []),
    ...(fragment.includes('=') ? [`${origin}/?${fragment.replace(/^[?&]/, '').replace(/=$/, `=${word}`)}`] : []),
    ...(/^:?\d+$/.test(fragment) ? [`${origin}:${fragment.replace(':', '')}/`] : []),
    `${origin}/${part}`,
    href + fragment,
    `${origin}/${part}${part.endsWith('/') ? '' : '/'}${word}`,
    `https://${fragment}${fragment.endsWith('/') ? '' : '/'}${word}`,
  ];
}
