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

/** The words that end the name of a time, as alternatives for a pattern. */
export const TIME_WORDS = 'at|on|date|time|date time|timestamp|utc';
const TYPE_WORDS = new RegExp(`^(is|has) |^date (?=\\w+ed$)| (list|array|${TIME_WORDS})$`, 'g');
const PERSON =
  /\b(author|owner|assignee|creator|reviewer|reporter|member|manager|sender|recipient|(created|updated) by|assigned to)$/;

/** The lower-case words of a name in any spelling: `billingCity`, `BILLING_CITY`, `billing-city`. Digits stand apart. */
export function wordsOf(name: string): string[] {
  const words = name.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** A name's words with spaces between them, for a pattern to test. */
export function phraseOf(name: string): string {
  return wordsOf(name).join(' ');
}

/** A name without case or separators, so that `pet_id` and `petId` compare equal. It keeps letters of any script. */
export function plainName(name = ''): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

export function singular(word: string): string {
  if (/(people|children)$/.test(word)) return word.replace(/people$/, 'person').replace(/ren$/, '');
  if (/(uri|api|[cg]pu|sku|menu|emoji|wiki|^poi|ovie|ookie|alorie|cache)s$/.test(word)) return word.slice(0, -1);
  if (/(ss|us|is|^(i?os|tls|cors|dns|aws|sms|https|lens)|news|series|species|alias|canvas)$/.test(word)) return word;
  if (/(lys|thes|gnos|^cris|^ax)es$/.test(word)) return word.replace(/es$/, 'is');
  if (/(ind|vert|matr)ices$/.test(word)) return word.replace(/rices$/, 'rix').replace(/ices$/, 'ex');
  if (/(shel|hal)ves$/.test(word)) return word.replace(/ves$/, 'f');
  if (word.endsWith('quizzes')) return word.slice(0, -3);
  if (/(ss|x|zz|ch|sh|(t|^b|bon|camp|vir)us|alias|canvas|^lens|hero)es$/.test(word)) return word.slice(0, -2);
  return word.replace(/ies$/, 'y').replace(/s$/, '');
}

/** A name in the singular and in lower-case words, so that `todo-lists` and `TodoList` are the same noun. */
export function nounOf(name: string): string {
  const words = wordsOf(name.replace(/(?<=.)([-_.]v|V)\d+$/, ''));
  const last = words.pop();
  return last === undefined ? name : [...words, singular(last)].join(' ');
}

export function isPlural(name: string): boolean {
  const last = wordsOf(name).at(-1) ?? '';
  return singular(last) !== last;
}

/** A name without what only tells its type, so that `tag` finds `tagList` and `created` finds `createdAt`. */
export function stemOf(name: string): string {
  return plainName(nounOf(nounOf(name).replace(TYPE_WORDS, '')));
}

/** The nouns that a role may refer to, the likeliest first. Unless it `isWhole`, a `billing address` is an address. */
export function nounsMeantBy(role: string, isWhole: boolean): string[] {
  if (/\b(external|legacy|remote)\b/.test(role)) return [];
  const nouns = isWhole ? [role] : role.split(' ').map((_word, at, words) => words.slice(at).join(' '));
  // `leaves` has two singulars, and `singular` gives `leave`.
  if (role.endsWith('leaf')) return nouns.flatMap((noun) => [noun, noun.replace(/f$/, 've')]);
  return PERSON.test(role) ? [...nouns, 'user', 'person'] : nouns;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A run of capitals is one word, and a digit stays with the word before it: `imageURL2x` gives `image_url2x`. */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})|[\s-]+/gu, '_')
    .toLowerCase();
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
