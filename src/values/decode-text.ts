/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. Undefined where the bytes are neither. */
export function decodeText(bytes: Uint8Array, Decoder = TextDecoder): string | undefined {
  const decoder = new Decoder(encodingOf(bytes), { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the zero half of its first character, which in our formats is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
