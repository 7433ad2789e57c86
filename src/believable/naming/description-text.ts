import type { Field } from '../../plan/options/rule.js';
import type { Range } from '../../schema/tree/tree.js';

/** Only this much of a description is read. What comes later is about other things, and long texts cost time. */
const LONGEST = 400;
const OPENING =
  /^(?:(?:this|the) (?:field|parameter|property|attribute|value) (?:is|\w+s) |(?:specifies|contains|indicates|represents|returns|holds|gets or sets|optional|required|read-only|output only|the|an?|your|its|this)\b[ .:,]*)+/;
const END_OF_SUBJECT =
  / (?:of|for|to|in|on|at|by|from|with|without|as|that|which|when|where|who|if|is|are|was|will|must|should|can|used|associated|assigned|the|an?|this|\w+(?:ing|ed) (?:the|an?|to|by|in|for|this))\b|[,(:;]| - /;
const LIST_OPENING =
  /\b(?:one of(?: the following)?(?: values)?|(?:possible|valid|allowed|accepted|supported|permitted) (?:values|options)(?: are| include)?|(?:can|must|may) be either|either|(?:can|must) be(?= [`'"]))\b[ :]*(.+)/i;
const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;

/** The field's description, or else its title, without markup. It is empty if there is neither. */
export function descriptionOf(field: Field): string {
  const own = textOf(field);
  const list = !own && field.isElement && field.type === 'string' ? field.owner?.property(field.name ?? '') : undefined;
  // The description of a list of strings tells of its elements: "A list of URLs".
  return list?.type === 'array' ? textOf(list).replace(/^(?:an? |the )?(?:list|array|set) of /i, '') : own;
}

function textOf({ annotations }: Field): string {
  for (const keyword of ['description', 'title']) {
    for (const { keywords } of annotations) {
      const text = keywords?.[keyword];
      if (typeof text === 'string' && text) return withoutMarkup(text.slice(0, 2 * LONGEST)).slice(0, LONGEST);
    }
  }
  return '';
}

function withoutMarkup(text: string): string {
  return text
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/<\/?code>/g, '`')
    .replace(/<br ?\/?>|<\/p>/g, '. ')
    .replace(/<\/?[a-z][^<>]*>|\*\*/g, '')
    .replaceAll('&quot;', '"')
    .replace(/https?:\/\/\S+/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The first sentence in lower case, without an opening such as "The" or "This field holds the". */
export function leadOf(description: string): string {
  const text = description
    .toLowerCase()
    .replace(/^.*\bdescription: ?/, '')
    .replace(OPENING, '');
  return text.split(/(?<!\be\.g|\bi\.e)\.(?: |$)/, 1)[0] ?? '';
}

/** What the lead is about: "support email address" in "support email address of the shop". */
export function subjectOf(lead: string): string {
  return (lead.split(END_OF_SUBJECT, 1)[0] ?? '').trim().replace(/^.*['’`]s /, '');
}

/** The values in "one of a, b or c" and "Possible values: `a`, `b`". */
export function choicesIn(description: string): string[] | undefined {
  const rest = LIST_OPENING.exec(description)?.[1]?.split(/\.(?: |$)/, 1)[0];
  if (!rest) return undefined;
  const quoted = /^[[(*\- ]*[`'"]/.test(rest) ? [...rest.matchAll(/([`'"])([^`'"]{1,40})\1/g)] : [];
  if (quoted.length > 1) return quoted.map(([, , choice = '']) => choice);
  const items = rest
    .replace(/(?<=.)\([^()]*\)/g, '')
    .replace(/^[[({]|[\])}].*/g, '')
    .split(/,? (?:or|and) |[,|]/)
    .map((item) => item.trim());
  return items.length > 1 && items.every((item) => /^[\w.+/-]+$/.test(item) && item !== 'etc') ? items : undefined;
}

/** The sample in "e.g. `AB-12`". A sample without quotes counts only if it cannot be a word of the sentence. */
export function sampleIn(description: string): string | undefined {
  const rest = /\b(?:e\.g\.?|eg\.?|for example|example:|such as)[,: ]+(.+)/i.exec(description)?.[1] ?? '';
  const quoted = /^([`'"])([^`'"]{1,80})\1/.exec(rest)?.[2];
  const bare = /^([\w+#/@.:-]*\w)(?:[,)]|\.?$|\. | or )/.exec(rest)?.[1];
  return quoted ?? (bare && /\d|^[A-Z_]{2,}$/.test(bare) ? bare : undefined);
}

/** The range in "between 1 and 5", "from 0.0 to 1.0" and "(0-100)", with the decimals that it is written in. */
export function rangeIn(description: string): (Range & { readonly decimals: number }) | undefined {
  const forms = [
    `between ${NUMBER} and ${NUMBER}`,
    `(?<![\\w.-])${NUMBER} (?:to|through) ${NUMBER}`,
    `(?:[(,:] ?|\\b(?:range|from|scale|of) |^)${NUMBER} ?(?:-|–|\\.\\.) ?${NUMBER}(?![\\d-])`,
  ];
  const found = new RegExp(`(?:${forms.join('|')})(?!\\d| ?(?:char|digit|letter))`, 'i').exec(description);
  const [low, high] = found?.slice(1).filter((end) => end !== undefined) ?? [];
  const [min, max] = [Number(low), Number(high)];
  // A very wide range is the limit of a type, and says nothing of usual values.
  return min < max && max - min < 30_000
    ? { min, max, decimals: max <= 1 || `${low}${high}`.includes('.') ? 2 : 0 }
    : undefined;
}

/** The layout in "as DD/MM/YYYY" or "(HH:mm)". */
export function layoutIn(description: string): string | undefined {
  const day = /\b(?:(?:yyyy|yy|mm|dd)[-/.]?){2,3}/.source;
  const clock = /hh:?mm(?::?ss(?:\.s{3})?)?z?/.source;
  const layout = new RegExp(`(?:${day}(?:[t ]${clock})?|\\b${clock})(?![a-z])`, 'i').exec(description)?.[0];
  // A layout that goes on in an unknown way is passed over, since half of it would be wrong.
  const isCut = layout !== undefined && /^(?:['_-]?T|[+/-]| ?hh)/i.test(description.split(layout)[1] ?? '');
  return isCut || /[-/]$/.test(layout ?? '') ? undefined : layout?.replace(/\.$/, '').toUpperCase();
}

/** The mask for "6-digit" or "two-letter", with `#` for a digit and `?` for a letter. */
export function maskIn(lead: string): string | undefined {
  const counts = 'one two three four five six seven eight nine ten'.split(' ');
  const [, count = '', unit] =
    new RegExp(`(?<!(?:to|or|most|least|max|maximum) |[\\d-])\\b(\\d\\d?|${counts.join('|')})[- ](digit|letter)`).exec(
      lead,
    ) ?? [];
  return unit && (unit === 'digit' ? '#' : '?').repeat(Number(count) || counts.indexOf(count) + 1);
}
