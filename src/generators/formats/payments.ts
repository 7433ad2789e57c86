import type { Recipes } from './recipe.js';

/** The digit that, put after `head`, passes Luhn's check. */
export function luhnDigit(head: string): number {
  const digits = Array.from(head.replace(/\D/g, ''), Number).reverse();
  const sum = digits.reduce((total, digit, at) => total + (at % 2 === 1 ? digit : 2 * digit - (digit > 4 ? 9 : 0)), 0);
  return (10 - (sum % 10)) % 10;
}

/** The two check digits of `head` by ISO 7064, in which the letters count as 10 to 35. */
export function mod97Digits(head: string): string {
  let remainder = 0;
  for (const character of `${head}00`) {
    const value = parseInt(character, 36);
    remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97;
  }
  return String(98 - remainder).padStart(2, '0');
}

/** Replaces the last digit by the one that passes Luhn's check. */
function withLuhnDigit(text: string): string {
  const head = text.slice(0, -1);
  return head + luhnDigit(head);
}

/** Sets the two check digits after an IBAN's country code. */
function withIbanDigits(text: string): string {
  const [country, account] = [text.slice(0, 2), text.slice(4)];
  return country + mod97Digits(account + country) + account;
}

export const PAYMENTS: Recipes = {
  credit_card: () => ({
    // The first grammar starts with the digits of the card networks' well-known test numbers.
    grammars: [
      /^(?:411111|424242|555555)\d{10}$/,
      /^4\d{11,18}$/,
      /^\d{12,19}$/,
      /^\d{4}(?:[ -]\d{4}){3}$/,
      /^\d(?:[ -]?\d){11,18}$/,
    ],
    length: { min: 12, max: 37 },
    repair: withLuhnDigit,
  }),
  iban: () => ({
    grammars: [
      /^(?:DE\d{20}|GB\d\dTEST\d{14}|NL\d\dTEST\d{10}|FR\d{25}|ES\d{22}|BE\d{14}|NO\d{13}|CH\d{19}|AT\d{18})$/,
      /^[A-Z]{2}\d{13,32}$/,
      /^[A-Z]{2}\d\d[A-Z0-9]{11,30}$/,
    ],
    length: { min: 15, max: 34 },
    repair: withIbanDigits,
  }),
  currency_code: ({ exhaustive }) => ({
    grammars: exhaustive ? [/^[A-Z]{3}$/] : [/^(?:USD|EUR|GBP|JPY|CHF|CAD|AUD|SEK|INR|BRL)$/],
  }),
};
