/** The least sample that `share` of all samples do not exceed. */
export function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(share * samples.length) - 1];
}

export const median = (samples) => percentile(samples, 0.5);

export function millisecondsOf(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export const figure = (number, digits = 0) =>
  number.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const megabytes = (bytes) => figure(bytes / 2 ** 20, 1);

/** Prints records with the same keys as a Markdown table. */
export function printTable(records) {
  const rows = [Object.keys(records[0]), ...records.map((record) => Object.values(record).map(String))];
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  for (const row of rows.toSpliced(1, 0, rule)) {
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
}
