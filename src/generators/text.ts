import { stringFault } from '../schema/check/string-rules.js';
import type { StringRules } from '../schema/tree/tree.js';
import { compileInstantText } from './formats/instant-text.js';
import { compileInstant } from './instant.js';
import { compileString, type GenerateText } from './string.js';

/** Compiles a string generator. If a date or time format has an allowed range (`span`), its values fall within it. */
export function compileText(rules: StringRules, now: number): GenerateText {
  const plain = compileString(rules, now);
  const spans = rules.formats.flatMap((format) => format.options?.span ?? []);
  const print =
    spans.length > 0 && compileInstantText({ ...rules, formats: rules.formats.map(({ name }) => ({ name })) });
  if (!print) return plain;
  const instant = compileInstant(
    { min: Math.max(...spans.map(({ min }) => min)), max: Math.min(...spans.map(({ max }) => max)) },
    now,
  );
  return (random) => {
    const texts = Array.from({ length: 8 }, () => print(instant(random)));
    return texts.find((text) => !stringFault(rules, text)) ?? plain(random);
  };
}
