/** Splits a JSON Pointer (RFC 6901) into its unescaped steps. A leading `#` is skipped; percent escapes are not decoded. */
export function parsePointer(pointer: string): string[] {
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** Escapes a key for use as one step of a JSON Pointer. */
export function escapePointerStep(step: string): string {
  return step.replaceAll('~', '~0').replaceAll('/', '~1');
}

/** Decodes percent escapes, or returns the text unchanged if one of them is malformed. */
export function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
