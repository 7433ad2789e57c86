import { capitalised } from '../names/spelling.js';
import { attempt } from '../schema/callbacks/attempt.js';
import { parsedFormOf } from './data/parsed-forms.js';
import type { Draw, FieldContext } from './field-context.js';
import type { Generator } from './topic.js';
import { compileSerial } from './unique-codes.js';

const FILLING = ', with more text';
const CATEGORIES = 5;

/** Spells a number from 1 as A to Z, then AA, for a text that may hold no digit. */
function letters(serial: number): string {
  return serial > 0 ? letters(Math.floor((serial - 1) / 26)) + String.fromCharCode(65 + ((serial - 1) % 26)) : '';
}

/**
 * Spellings of a text such as `Coverage 3`, which says only where it came from. The fields of one row share the number,
 * and no two rows do. A text that is too long loses the end of its words and never its number.
 */
export function placeholders(
  context: FieldContext,
  words: readonly string[],
  joints = [' ', '-', '_', ''],
  // `new Date` takes `Deadline 3` for a date, which would keep the search from finding a real one.
  marks = context.field.isReadByCode ? [letters, String] : [String, letters],
  serial = compileSerial(0, context),
): Draw<string>[] {
  const { prefixes: [prefix = ''] = [], suffixes: [suffix = ''] = [] } = context.field.shape.string ?? {};
  const [min, max] = [context.length.min, context.length.max].map((end) => end - prefix.length - suffix.length);
  return (prefix || suffix ? joints.filter((joint) => joint !== ' ') : joints).flatMap((joint) => {
    const label = joint === ' ' ? capitalised(words.join(' ')) : words.join(joint);
    const filling = joint === ' ' ? FILLING : joint + label;
    return marks.map((mark): Draw<string> => (_, around) => {
      const ending = joint + (joint === ' ' ? mark(serial(around)) : mark(serial(around)).toLowerCase());
      const room = (max as number) - ending.length;
      if (room < 1) return undefined;
      let text = (label.length > room ? label.slice(0, room).replace(/[ _-]$/, '') : label) + ending;
      while (text.length < (min as number)) text += filling;
      return prefix + (text.length > (max as number) ? text.slice(0, max).replace(/[ _-]$/, 's') : text) + suffix;
    });
  });
}

/** A field's words. A general name such as `title` says nothing alone, so the object's name comes before it. */
export function labelOf({ meaning: { words }, owner }: FieldContext): readonly string[] {
  if (words.length > 1 || owner.label.length === 0) return words;
  const isMain = words[0] === 'name' || (words[0] === 'title' && !owner.keys.has('name'));
  return isMain ? owner.label : [...owner.label, ...words];
}

/** A name or title of a thing that we do not know. */
export function namePlaceholders(context: FieldContext): Draw<string>[] {
  return placeholders(context, labelOf(context));
}

/** Prose about a thing that we do not know: `Description of menu item 3`. */
export function prosePlaceholders(context: FieldContext): Draw<string>[] {
  const { meaning, owner } = context;
  const isOwn = meaning.words.length === 1 && owner.label.length > 0 && context.length.max >= 60;
  return placeholders(context, isOwn ? [...meaning.words, 'of', ...owner.label] : meaning.words);
}

/** Rows share their categories, so there are only a few, such as `Category B`, except within a list. */
export function categoryPlaceholders(context: FieldContext): Draw<string>[] {
  if (context.meaning.words.join() === 'name') return namePlaceholders(context);
  const serial = compileSerial(0, context);
  return placeholders(context, labelOf(context), undefined, [letters], (around) =>
    context.field.isElement ? serial(around) : (serial(around) % CATEGORIES) + 1,
  );
}

/** The generator for a text whose name says nothing that we know. */
export const PLACEHOLDER: Generator = {
  text(context) {
    const { words } = context.meaning;
    const [form, serial] = [parsedFormOf(words), compileSerial(0, context)];
    // An empty list or object as the default shows that the text is JSON.
    const [usual] = context.field.annotations.flatMap((annotation) =>
      attempt(() => annotation.default?.()).filter(Boolean),
    );
    if (usual === '[]' || usual === '{}') return () => usual;
    const parsed: Draw<string>[] = form
      ? [(_, around) => form(words.length > 1 ? words.slice(0, -1) : words, serial(around))]
      : [];
    return [...parsed, ...placeholders(context, words)];
  },
};
