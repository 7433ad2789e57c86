import type { Dialect, SqlType } from '../../seeder/tables/description.js';

/** Types that take the values of another. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(tsvector|name)$/, 'varchar(63)'],
  [/^bpchar$/, 'text'],
  [/^bit varying.*/, 'varbit'],
  [/^oid$/, 'int unsigned'],
  [/^inet[46]$/, 'inet'],
];

const MODES: readonly (readonly [RegExp, string])[] = [
  [/^(bool|tinyint\(1\))/, 'boolean'],
  [/^jsonb?$/, 'json'],
  [/^(date|datetime|timestamp(tz)?)\b/, 'date'],
  [/^(bytea|(tiny|medium|long)?blob|(var)?binary)\b/, 'buffer'],
  [/^((tiny|small|medium|big)?int(eger|\d)?|real|float\d?|double|year)\b/, 'number'],
  [/^(point|line|geometry|vector|halfvec)\b/, 'custom'],
];

/** Describes a type by the name that the catalogue gives it. */
export function sqlTypeOf(declared: string, dialect: Dialect): SqlType {
  const name = declared.toLowerCase().trim();
  const sql =
    dialect === 'sqlite' ? sqliteTypeOf(name) : (ALIASES.find(([pattern]) => pattern.test(name))?.[1] ?? name);
  if (dialect === 'mysql' && /^bit\b/.test(sql)) return { sql: 'boolean', mode: 'boolean', isLoose: true };
  // MySQL has a point of its own, which takes no text.
  if (dialect === 'mysql' && sql === 'point') return { sql: 'geometry', mode: 'custom' };
  const found = MODES.find(([pattern]) => pattern.test(sql))?.[1] ?? 'string';
  const mode = dialect === 'sqlite' && found === 'date' ? 'string' : found;
  const isWide = /^(bigint|int8)/.test(sql) || (dialect === 'sqlite' && /^int/.test(sql));
  const isLoose = isWide || (mode === 'boolean' && dialect !== 'postgresql');
  const isSinglePrecision = dialect === 'mysql' ? /^float\b/.test(sql) : dialect === 'postgresql' && sql === 'real';
  return { sql, mode, isLoose, isSinglePrecision, resolution: dialect === 'mysql' ? 1000 : undefined };
}

/** SQLite takes any name for a type, and stores values by the affinity that it finds in that name. */
function sqliteTypeOf(name: string): string {
  if (/^(bool(ean)?|jsonb?|date|datetime|time|timestamp|uuid|blob|tinyint|smallint|year)( ?\(\d+\))?$/.test(name))
    return name.replace(' ', '');
  if (/^(numeric|decimal)/.test(name)) return name.replace(/ /g, '');
  if (name.includes('int')) return name.includes('unsigned') ? 'integer unsigned' : 'integer';
  if (/real|floa|doub/.test(name)) return 'real';
  if (/^timestamp|^datetime/.test(name)) return 'timestamp';
  if (/binary|bytea/.test(name)) return 'blob';
  const length = /char.*(\(\d+\))/.exec(name)?.[1];
  return length ? `varchar${length}` : 'text';
}
