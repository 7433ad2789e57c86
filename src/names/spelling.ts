const UNACCENTED: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ə: 'e',
};

/** The lower-case words of a name in any spelling: `billingCity`, `BILLING_CITY`, `billing-city`. Digits stand apart. */
export function wordsOf(name: string): string[] {
  const words = name.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.map((word) => word.toLowerCase());
}

export function singular(word: string): string {
  if (word === 'people') return 'person';
  if (word === 'children') return 'child';
  if (/^(uri|api|cpu|sku|menu|emoji)s$/.test(word)) return word.slice(0, -1);
  if (/(ss|us|is|^(os|tls|cors|dns|aws|sms|https)|news|series|alias)$/.test(word)) return word;
  if (/(ss|x|ch|sh|tus|alias)es$/.test(word)) return word.slice(0, -2);
  return /(ov|ook)ies$/.test(word) ? word.slice(0, -1) : word.replace(/ies$/, 'y').replace(/s$/, '');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function withoutAccents(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[^\0-\x7f]/g, (letter) => UNACCENTED[letter.toLowerCase()] ?? letter);
}

/** Joins the text's words in lower-case ASCII. The result is empty for a text in a non-Latin script. */
export function slugOf(text: string, joint = '-'): string {
  const words = withoutAccents(text)
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[a-z0-9]+/g);
  return words?.join(joint) ?? '';
}

/** Shortens a text to `max` UTF-16 units. It cuts between words if that keeps at least `min`. */
export function clipped(text: string, min: number, max: number): string {
  if (text.length <= max) return text;
  const whole = /^.*[^\s,_-](?=[\s,_-])/su.exec(text.slice(0, max + 1))?.[0] ?? '';
  if (whole.length >= Math.max(min, 1)) return whole;
  return text
    .slice(0, max)
    .replace(/[\ud800-\udbff]$/, '')
    .replace(/\s$/, 's');
}
