/** Parses a URL, if the text is one. `URL.canParse` and `URL.parse` are missing from the jsdom of Jest 29. */
export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
