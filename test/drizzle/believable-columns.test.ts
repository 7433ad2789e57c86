import { numeric, pgTable, text } from 'drizzle-orm/pg-core';
import { expect, it } from 'vitest';
import { fakeTable } from '../../src/drizzle/index.js';

it('fills columns by their names, within their precision', () => {
  const orders = pgTable('orders', {
    titleOfCourtesy: text(),
    shipName: text(),
    freight: numeric({ precision: 6, scale: 2 }),
  });
  const rows = fakeTable(orders, { seed: 1 }).createCollection(30).build();
  expect(rows).toHaveLength(30);
  for (const row of rows) {
    expect(row.titleOfCourtesy).toMatch(/^(Mr|Mrs|Ms|Miss|Dr)\.?$/);
    expect(row.shipName).toMatch(/^(?!.* Ship$)\S+ \S+/);
    expect(row.freight).toMatch(/^\d\d?\.\d\d$/);
  }
});
