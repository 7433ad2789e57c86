import type { Faker } from '@faker-js/faker';
import { once } from '../values/memoize.js';
import type { SiblingReader } from './agreement/relatives.js';
import { wordsOf } from '../names/spelling.js';
import type { Draw, FieldContext } from './field-context.js';
import { comparable } from './fit-text.js';
import { fromList } from './simple-generators.js';
import type { Generator } from './topic.js';

type Row = readonly string[];

/**
 * Makes a generator for each column of a table, so that the fields of one object come from one row. Bars separate the
 * rows and semicolons the cells. A field follows the columns before its own, and any that is given. `prefers` narrows
 * the rows that a field chooses from when its siblings leave it a choice.
 */
export function columns<const Name extends string>(
  names: readonly Name[],
  table: string,
  prefers?: (context: FieldContext, index: number) => boolean,
): Record<NoInfer<Name>, Generator> {
  const allRows = once((): Row[] => table.split('|').map((row) => row.split(';')));
  const plainRows = once(() => allRows().map((row) => row.map(comparable)));

  function cells(context: FieldContext, own: number): Draw<string> {
    const every = allRows().map((_, index) => index);
    const preferred = every.filter((index) => prefers?.(context, index) ?? true);
    const cell = (index: number): string => allRows()[index]?.[own] ?? '';
    if (context.field.isElement) return fromList(context, [...new Set(preferred.map(cell))]);
    const readers = names.flatMap((name, column) => {
      const read = column === own ? undefined : columnReader(context, name, column < own);
      return read ? [{ column, read }] : [];
    });
    return (random, around) => {
      let left = every;
      for (const { column, read } of readers) {
        const text = String(read(around) ?? '');
        // A name may have been numbered, as in `Paella 2`.
        const values = [text, text.replace(/ \d+$/, '')].map(comparable);
        const matching = text ? left.filter((index) => values.includes(plainRows()[index]?.[column] ?? '')) : [];
        if (matching.length > 0) left = matching;
      }
      return cell(random.pick(left === every ? preferred : left));
    };
  }

  const generatorAt = (own: number): Generator => ({
    isWords: true,
    agreesInEnum: true,
    text: (context) => cells(context, own),
    number(context) {
      if (Number.isNaN(parseFloat(allRows()[0]?.[own] ?? ''))) return undefined;
      const draw = cells(context, own);
      return (random, around) => {
        const value = parseFloat(draw(random, around) ?? '');
        return context.field.type !== 'number' || context.field.fits(value) ? value : undefined;
      };
    },
  });
  return Object.fromEntries(names.map((name, own) => [name, generatorAt(own)])) as Record<Name, Generator>;
}

/**
 * Reads the sibling that has this generator. A word that only repeats the subject starts no group, so `diagnosisCode`
 * agrees with `diagnosis`, and `flightNumber` with `airline`.
 */
export function columnReader(context: FieldContext, name: string, isDependency: boolean): SiblingReader | undefined {
  const { meaning, owner } = context;
  const alike = ['', owner.kind, wordsOf(name)[0], wordsOf(meaning.generator)[0]];
  const groups = alike.includes(meaning.group) ? [meaning.group, ...alike] : [meaning.group];
  const [relative] = groups.flatMap((group) => (group === undefined ? [] : context.relatives(name, group)));
  return relative && context.link(relative, isDependency);
}

/** The usual range of each number, under its names with spaces between them. */
export type Ranges = Readonly<Record<string, readonly [min: number, max: number, decimals?: number]>>;

export function namesIn(ranges: Ranges): string {
  return Object.keys(ranges).join(' ');
}

/** A generator of numbers that takes its range from the longest run of the field's words that the tables list. */
export function ranged(...tables: Ranges[]): Generator {
  const entries = tables.flatMap((table) => Object.entries(table));
  const byName = new Map(entries.flatMap(([names, range]) => names.split(' ').map((name) => [name, range] as const)));
  return {
    number(context) {
      const words = [context.owner.noun ?? '', ...context.meaning.words];
      for (let count = words.length; count > 0; count--) {
        for (let start = words.length - count; start >= 0; start--) {
          const range = byName.get(words.slice(start, start + count).join(''));
          if (range) return context.numbers(range[0], range[1], range[2]);
        }
      }
      return undefined;
    },
  };
}

/** A generator of words from faker. */
export function fakerWords(draw: (faker: Faker) => string): Generator {
  return { isWords: true, text: (context) => context.viaFaker(draw) };
}
