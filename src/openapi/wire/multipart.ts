import type { Body, BodyPart } from './bodies.js';
import { decodeBytes, latin1 } from './bytes.js';

const MOST_NESTED = 4;

export function isMultipart(type: string): boolean {
  return /^\s*multipart\//i.test(type);
}

/** A name as browsers quote it in `Content-Disposition`. */
export function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

/** `FormData` is not used because it picks a random boundary, rewrites line ends, and gives types only to files. */
export function joinParts(
  mediaType: string,
  parts: readonly (BodyPart & { readonly head: readonly string[] })[],
): Body {
  const taken = parts.flatMap(({ head, text }) => [...head, text]).join('\n');
  // Given bytes are not searched, and may themselves be a form that was made here, so their size enters the boundary.
  const size = parts.reduce((sum, { bytes }) => sum + (bytes?.size ?? 0), 0);
  let boundary = size > 0 ? `fluent-fake-${size}-bytes-boundary` : 'fluent-fake-boundary';
  for (let count = 0; taken.includes(boundary); count++) boundary = `fluent-fake-${size}-${count}-boundary`;
  const pieces = <Piece>(contentOf: (part: Body) => Piece): (Piece | string)[] => [
    ...parts.flatMap((part) => [[`--${boundary}`, ...part.head, '', ''].join('\r\n'), contentOf(part), '\r\n']),
    `--${boundary}--\r\n`,
  ];
  return {
    type: `${mediaType.replace(/;\s*boundary=[^;]*/i, '')}; boundary=${boundary}`,
    text: pieces(({ text }) => text).join(''),
    bytes: parts.some(({ bytes }) => bytes) ? new Blob(pieces(({ bytes, text }) => bytes ?? text)) : undefined,
    parts,
  };
}

/** Undefined if the body is not a well-formed multipart one. */
export function splitParts(type: string, bytes: Uint8Array, depth = 0): BodyPart[] | undefined {
  const boundary = isMultipart(type) && depth < MOST_NESTED ? parameterOf(type, 'boundary') : undefined;
  if (!boundary) return undefined;
  const delimiter = `\r\n--${boundary}`;
  const [preamble = '', ...sections] = `\r\n${latin1(bytes)}`.split(delimiter);
  const parts: BodyPart[] = [];
  let start = preamble.length + delimiter.length - 2;
  for (const section of sections) {
    if (section.startsWith('--')) return parts;
    const gap = `${section}\r\n`.indexOf('\r\n\r\n');
    if (gap < 0) return undefined;
    const head = decodeBytes(bytes.subarray(start, start + gap));
    const content = bytes.subarray(start + gap + 4, start + section.length);
    const own = /^content-type:(.*)/im.exec(head)?.[1]?.trim() ?? '';
    const disposition = /^content-disposition:[^\r\n]*/im.exec(head)?.[0] ?? '';
    parts.push({
      name: nameIn(disposition),
      filename: nameIn(disposition, 'filename'),
      received: content,
      type: own,
      text: decodeBytes(content),
      parts: splitParts(own, content, depth + 1),
    });
    start += section.length + delimiter.length;
  }
  return undefined;
}

/** The name, or the file's name, in a `Content-Disposition` header. */
export function nameIn(disposition: string, parameter: 'name' | 'filename' = 'name'): string | undefined {
  return parameterOf(disposition, parameter)?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

function parameterOf(header: string, name: string): string | undefined {
  const found = [...header.matchAll(/;\s*([\w*-]+)=(?:"([^"]*)"|([^;\s]*))/g)].find(
    ([, key]) => key?.toLowerCase() === name,
  );
  return found?.[2] ?? found?.[3];
}
