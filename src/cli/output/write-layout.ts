import type { Layout } from '../formats/layout.js';
import type { Pump } from './pump.js';
import { rowsOf, type Shard } from './shard.js';

/** Writes one shard of the layout. The text between two rows goes with the later one, and the end with the last shard. */
export async function writeLayout({ head, sheets, tail }: Layout, shard: Shard, pump: Pump): Promise<void> {
  const count = sheets.reduce((sum, { table }) => sum + table.count, 0);
  const { start, end } = rowsOf(shard, count);
  const ownsTextAfter = (rows: number): boolean => {
    if (rows === 0) return shard.index === 1;
    return rows === count ? shard.index === shard.total : start <= rows && rows < end;
  };

  pump.expect(end - start);
  if (shard.index === 1) pump.add(head);
  let before = 0;
  for (const sheet of sheets) {
    const { table } = sheet;
    if (ownsTextAfter(before)) pump.add(sheet.head);
    let position = Math.max(start - before, 0) + 1;
    const last = Math.min(end - before, table.count);
    if (position <= last)
      await table.read(position, last, { take: (row) => pump.addRow(sheet.row(row, position++)), pass: pump.pass });
    before += table.count;
    if (ownsTextAfter(before)) pump.add(sheet.tail);
  }
  if (shard.index === shard.total) pump.add(tail);
  await pump.flush();
}
