/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. Undefined where the bytes are neither. */
export function decodeText(bytes: Uint8Array, Decoder = TextDecoder): string | undefined {
  const decoder = new Decoder(encodingOf(bytes), { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Detects the encoding by its byte-order mark, or else by a zero byte in the first character, which is ASCII in JSON
 * and YAML.
 */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
