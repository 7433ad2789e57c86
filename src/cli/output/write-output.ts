import type { OutputTemplate } from '../formats/template.js';
import type { ChunkWriter } from './chunk-writer.js';
import { rowsOf, type Shard } from './shard.js';

/**
 * Writes one shard of the output. Text between two rows belongs to the shard of the later row, and the closing text to
 * the last shard.
 */
export async function writeOutput(
  { head, tableTemplates, tail }: OutputTemplate,
  shard: Shard,
  writer: ChunkWriter,
): Promise<void> {
  const count = tableTemplates.reduce((sum, { table }) => sum + table.count, 0);
  const { start, end } = rowsOf(shard, count);
  const ownsTextAfter = (rows: number): boolean => {
    if (rows === 0) return shard.index === 1;
    return rows === count ? shard.index === shard.total : start <= rows && rows < end;
  };

  writer.expect(end - start);
  if (shard.index === 1) writer.add(head);
  let before = 0;
  for (const tableTemplate of tableTemplates) {
    const { table } = tableTemplate;
    if (ownsTextAfter(before)) writer.add(tableTemplate.head);
    const first = Math.max(start - before, 0) + 1;
    let position = tableTemplate.looksBack ? Math.max(first - 1, 1) : first;
    const last = Math.min(end - before, table.count);
    if (first <= last)
      await table.read(position, last, {
        take(row) {
          const text = tableTemplate.row(row, position);
          return position++ < first ? writer.pass() : writer.addRow(text);
        },
        pass: writer.pass,
      });
    before += table.count;
    if (ownsTextAfter(before)) writer.add(tableTemplate.tail);
  }
  if (shard.index === shard.total) writer.add(tail);
  await writer.flush();
}
