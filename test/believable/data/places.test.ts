import { de_AT, fr } from '@faker-js/faker';
import { describe, expect, it } from 'vitest';
import { COUNTRY_TABLE } from '../../../src/believable/data/country-table.js';
import { cities, homeOf, placesWith } from '../../../src/believable/data/places.js';

describe('places', () => {
  it('lie in time zones that exist and suit their longitude', () => {
    const countries = COUNTRY_TABLE.split('\n').flatMap((row) => placesWith('country', row.slice(0, 2)));
    for (const { timeZone } of countries) expect(() => new Intl.DateTimeFormat('en', { timeZone })).not.toThrow();
    for (const { city, timeZone, longitude } of cities()) {
      const offset = /GMT([+-]\d+)?/.exec(
        new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'shortOffset' }).format(1.7e12),
      );
      expect(Math.abs(Number(offset?.[1] ?? 0) - longitude / 15), city).toBeLessThan(1.6);
    }
  });

  it('are found by any name or code of their country', () => {
    for (const name of ['Germany', 'de', 'DEU', 'Deutschland'])
      expect(placesWith('country', name)[0]?.countryCode).toBe('DE');
  });

  it('cover every US state', () => {
    expect(new Set(placesWith('country', 'US').map(({ stateCode }) => stateCode)).size).toBe(51);
  });

  it('know the home of a locale', () => {
    expect([[], [fr], [de_AT]].map((locales) => homeOf(locales).country)).toEqual([
      'United States',
      'France',
      'Österreich',
    ]);
  });
});
