import validator from 'validator';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, rows, rowsInBothOrders, strings } from './rows.js';

const number = z.number();

describe('codes of daily life', () => {
  it.each<[string, (text: string) => boolean]>([
    ['issn', (text) => validator.isISSN(text)],
    ['isrc', (text) => validator.isISRC(text)],
    ['provider_npi', (text) => text.length === 10 && validator.isLuhnNumber(`80840${text}`)],
    ['bloodGroup', (text) => /^(A|B|AB|O)[+-]$/.test(text)],
    ['flight_no', (text) => /^[A-Z]{2}\d{2,4}$/.test(text)],
  ])('makes a valid %s', (name, isValid) => {
    expect(column(name).filter((text) => !isValid(text))).toEqual([]);
  });

  it('gives a VIN its check digit', () => {
    const valueOf = (symbol: string) =>
      Number('12345678123457923456789'['ABCDEFGHJKLMNPRSTUVWXYZ'.indexOf(symbol)] ?? symbol);
    for (const vin of column('vin')) {
      const sum = [...vin].reduce((all, one, at) => all + valueOf(one) * parseInt('8765432a098765432'[at]!, 11), 0);
      expect(vin).toMatch(/^[A-HJ-NPR-Z\d]{17}$/);
      expect(vin[8]).toBe('0123456789X'[sum % 11]);
    }
  });
});

describe('the fields of one record', () => {
  it('name a model of the make, whichever is assigned', () => {
    for (const row of rowsInBothOrders(strings('make', 'model'), { make: 'Honda' }))
      expect(row.model).toMatch(/Civic|CR-V/);
    for (const row of rowsInBothOrders(strings('make', 'model'), { model: 'Golf' }))
      expect(row.make).toBe('Volkswagen');
  });

  it('name a breed of a listed species', () => {
    for (const row of rowsInBothOrders({ breed: z.string(), species: z.enum(['CAT', 'RABBIT']) }))
      expect(/Lop|Lionhead/.test(row.breed)).toBe(row.species === 'RABBIT');
  });

  it('give a diagnosis its code', () => {
    for (const row of rowsInBothOrders(strings('diagnosis', 'diagnosisCode'), { diagnosis: 'Asthma' }))
      expect(row.diagnosisCode).toBe('J45.909');
  });

  it('fly between two airports, under the code of the airline', () => {
    for (const row of rowsInBothOrders(strings('flightNumber', 'airline', 'origin', 'destination'))) {
      expect(`${row.origin}${row.destination}`).toMatch(/^[A-Z]{6}$/);
      expect(row.origin).not.toBe(row.destination);
      expect(row.flightNumber.startsWith('LH')).toBe(row.airline === 'Lufthansa');
    }
  });

  it.each([{ origin: 'LHR' }, { destination: 'JFK' }])('avoid the airport in %j', (given) => {
    for (const row of rowsInBothOrders(strings('airline', 'origin', 'destination'), given))
      expect(row.origin).not.toBe(row.destination);
  });

  it('keep the systolic pressure above the diastolic', () => {
    for (const row of rows({ systolic: number, diastolic: number }))
      expect(row.systolic).toBeGreaterThan(row.diastolic);
  });

  it('add up the times of a recipe', () => {
    for (const row of rowsInBothOrders({ prepTime: number, cookTime: number, totalTime: number }))
      expect(row.totalTime).toBe(row.prepTime + row.cookTime);
  });

  it('price a listing with bedrooms as a home', () => {
    for (const { listing } of rows({ listing: z.object({ price: number, bedrooms: number }) }))
      expect(listing.price).toBeGreaterThan(100_000);
  });

  it('give way to the schema', () => {
    for (const row of rows({ heartRate: number.min(300).max(310), make: z.string().regex(/^\d{3}$/) }))
      expect(`${Math.floor(row.heartRate)} ${row.make}`).toMatch(/^3[01]\d \d{3}$/);
  });
});
