import { de, fr, ja, pl, pt_BR } from '@faker-js/faker';
import { parsePhoneNumberWithError } from 'libphonenumber-js/max';
import validator from 'validator';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { phoneMasks } from '../../src/believable/data/country-formats.js';
import { column, rows, rowsInBothOrders, strings } from './rows.js';

const FIELDS = strings('phone', 'iban', 'bic', 'currency');

describe('the country', () => {
  it.each([
    ['Germany', 'DE', 'EUR'],
    ['GB', 'GB', 'GBP'],
    ['POL', 'PL', 'PLN'],
  ])('decides phone, bank and currency from a sibling or an address: %s', (name, code, currency) => {
    const flat = rowsInBothOrders({ ...FIELDS, ...strings('country') }, { country: name });
    const nested = rowsInBothOrders({ ...FIELDS, address: z.object(strings('country')) }, { 'address.country': name });
    for (const row of [...flat, ...nested]) {
      const phone = parsePhoneNumberWithError(row.phone);
      expect([phone.country, row.iban.slice(0, 2), row.bic.slice(4, 6)]).toEqual([code, code, code]);
      expect([phone.isValid(), validator.isIBAN(row.iban), validator.isBIC(row.bic)]).toEqual([true, true, true]);
      expect(row.currency).toBe(currency);
    }
  });

  it('gives a valid phone number when it is drawn', () => {
    for (const { phone, countryCode } of rows(strings('phone', 'countryCode'), {}, {}, 200)) {
      const parsed = parsePhoneNumberWithError(phone);
      expect([parsed.country, parsed.isValid()]).toEqual([countryCode, true]);
    }
  });

  it('has valid masks of phone numbers', () => {
    const isValid = (mask: string): boolean =>
      ['0', '5', '9'].every((digit) => parsePhoneNumberWithError(`+${mask.replaceAll('#', digit)}`).isValid());
    expect([...phoneMasks()].filter(([, mask]) => !isValid(mask))).toEqual([]);
  });

  it('decides the postcode of a nested address', () => {
    const fields = { country: z.string(), address: z.object(strings('postcode')) };
    const wrong = validator.isPostalCodeLocales.flatMap((country) =>
      rows(fields, { country }, {}, 8).filter(({ address }) => !validator.isPostalCode(address.postcode, country)),
    );
    expect(wrong).toEqual([]);
  });

  it.each([
    [de, 'DE'],
    [fr, 'FR'],
    [ja, 'JP'],
    [pl, 'PL'],
    [pt_BR, 'BR'],
  ] as const)('is that of the locale (%#)', (locale, code) => {
    for (const { phone, zip } of rows(strings('phone', 'zip'), {}, { locale })) {
      expect(parsePhoneNumberWithError(phone).country).toBe(code);
      expect([validator.isMobilePhone(phone), validator.isPostalCode(zip, code)], zip).toEqual([true, true]);
    }
  });
});

it.each([
  ['isbn', (code: string) => validator.isISBN(code, 13)],
  ['isbn10', (code: string) => validator.isISBN(code, 10)],
  ['ean', validator.isEAN],
  ['upc', (code: string) => validator.isEAN(`0${code}`)],
  ['cardNumber', (code: string) => validator.isCreditCard(code)],
  ['iban', (code: string) => validator.isIBAN(code)],
])('gives %s its check digit', (name, isValid) => {
  expect(column(name).filter((code) => !isValid(code))).toEqual([]);
});
