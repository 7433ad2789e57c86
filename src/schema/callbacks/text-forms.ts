import { once } from '../../values/memoize.js';
import { parseUrl } from '../../values/url.js';
import { asGuess } from '../tree/guesses.js';
import { ANY, ANY_STRING, anyOf, shapeOf } from '../tree/nodes.js';
import type { Node, StringRules } from '../tree/tree.js';

/** A kind of text that transforms often parse. */
export interface TextForm {
  /**
   * A sample passed to a transform to test whether it parses this form; no other parser should accept it. Numeric
   * samples are long, because `new Date("12")` is also valid.
   */
  readonly sample: string;
  readonly rules: StringRules;
  /** A wider schema to draw from if a later refinement rejects every text that `rules` allow. */
  readonly target?: Node;
  /** The form suits only a transform that returns a list. */
  readonly isList?: boolean;
}

function matching(pattern: RegExp): StringRules {
  return { ...ANY_STRING, ...asGuess({ patterns: [pattern] }) };
}

function formatted(name: string, test: (text: string) => boolean): StringRules {
  return { ...ANY_STRING, formats: [{ name, test }] };
}

/** The forms of text with which a transform is probed, in the order that they are tried. */
export const textForms = once((): readonly TextForm[] => [
  {
    sample: '{"name":true}',
    rules: matching(/^\{"[a-z]{3,8}":[1-9]\d?\}$/),
    target: anyOf([shapeOf('array'), ANY]),
  },
  { sample: '[true]', rules: matching(/^\[[1-9]\d?(?:,[1-9]\d?){1,3}\]$/), target: shapeOf('array') },
  { sample: '987654321,987654322', rules: matching(/^[1-9]\d?,[1-9]\d?$/), isList: true },
  {
    sample: '987654321',
    rules: matching(/^[1-9]\d{0,2}$/),
    target: shapeOf('string', { string: matching(/^-?(?:0|[1-9]\d{0,9})(?:\.\d\d?)?$/) }),
  },
  {
    sample: '2024-05-17T09:30:00Z',
    rules: formatted('date-time', (text) => /^\d{4}-\d\d-\d\dT/.test(text)),
    target: shapeOf('date'),
  },
  { sample: '2024-05-17', rules: formatted('date', (text) => /^\d{4}-\d\d-\d\d$/.test(text)) },
  { sample: 'https://example.com/page', rules: formatted('uri', (text) => parseUrl(text) !== undefined) },
  { sample: '09:30', rules: matching(/^(?:0\d|1\d|2[0-3]):[0-5]\d$/) },
  { sample: '09:30:15', rules: matching(/^(?:0\d|1\d|2[0-3]):[0-5]\d:[0-5]\d$/) },
  { sample: '11/10/2024', rules: matching(/^(?:0[1-9]|1[0-2])\/(?:0[1-9]|1[0-2])\/202[0-5]$/) },
  { sample: '11.10.2024', rules: matching(/^(?:0[1-9]|1[0-2])\.(?:0[1-9]|1[0-2])\.202[0-5]$/) },
  { sample: '41,12', rules: matching(/^[1-8]\d,[1-8]\d$/) },
  { sample: '640x480', rules: matching(/^[1-9]\d0x[1-9]\d0$/) },
  { sample: '41 12', rules: matching(/^[1-8]\d [1-8]\d$/) },
]);

/** A form of exactly `length` digits, for strings whose length limits exclude the usual forms. */
export function digitsForm(length: number): TextForm {
  return { sample: '7'.repeat(length), rules: digitRules()[length - 1] ?? matching(/^[1-9]$/) };
}

const digitRules = once(() => Array.from({ length: 40 }, (_, more) => matching(new RegExp(`^[1-9]\\d{${more}}$`))));
