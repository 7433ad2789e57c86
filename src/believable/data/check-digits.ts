import { luhnDigit, mod97Digits } from '../../generators/formats/payments.js';

/** Writes each letter as a number from 10 to 35, as ISINs do before Luhn's check. */
export function lettersAsDigits(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
}

/** Appends Luhn's check digit, as in an IMEI. */
export function withLuhn(head: string): string {
  return head + luhnDigit(lettersAsDigits(head));
}

/** Appends the two check digits of ISO 7064 MOD 97-10, as in an LEI. */
export function withMod97(head: string): string {
  return head + mod97Digits(head);
}

/** Adds up each digit times its weight. The weights start at the left, and repeat. */
export function weightedSum(digits: string | readonly number[], weights: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < digits.length; at++) sum += Number(digits[at]) * (weights[at % weights.length] as number);
  return sum;
}

/** Appends the digit that makes the weighted sum a multiple of 10, as in an EAN or a routing number. */
export function withMod10(head: string, weights: readonly number[]): string {
  return head + ((10 - (weightedSum(head, weights) % 10)) % 10);
}

/** Appends the digit that makes the weighted sum a multiple of 11, with `X` for ten, as in an ISBN-10 or an ISSN. */
export function withMod11(head: string): string {
  const weights = Array.from(head, (_, at) => head.length + 1 - at);
  return head + '0123456789X'.charAt((11 - (weightedSum(head, weights) % 11)) % 11);
}
