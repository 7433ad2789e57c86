type Form = (words: readonly string[], serial: number) => string;

/** The form of text that code will parse, by the last word of its name. */
const PARSED: Partial<Record<string, Form>> = {
  json: (words, serial) => JSON.stringify({ [words.join('_')]: serial }),
  query: (words, serial) => `${words.join('_')}=${serial}`,
  yaml: (words, serial) => `${words.join('_')}: ${serial}`,
  xml: (words, serial) => `<${words.join('-')}>${serial}</${words.join('-')}>`,
  csv: (words, serial) => `${words.join('_')},${serial}`,
};

export function parsedFormOf(words: readonly string[]): Form | undefined {
  const last = words.at(-1) ?? '';
  return Object.hasOwn(PARSED, last) ? PARSED[last] : undefined;
}
