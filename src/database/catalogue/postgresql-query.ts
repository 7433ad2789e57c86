export interface PgType {
  readonly id: string;
  readonly name: string;
  /** The name without a length, which a cast would enforce by cutting text short. */
  readonly bare: string;
  readonly base: string | null;
  readonly baseName: string | null;
  readonly element: string | null;
  readonly isRequired: boolean;
  readonly default: string | null;
  readonly members: string[] | null;
  readonly checks: { name: string; text: string }[] | null;
}

export interface PgColumn {
  readonly name: string;
  readonly type: string;
  readonly typeName: string;
  readonly isRequired: boolean;
  readonly default: string | null;
  readonly isGenerated: boolean;
  readonly isIdentity: boolean;
  readonly ignoresCase: boolean | null;
  readonly sequence: { start: string; step: string } | null;
}

export interface PgTable {
  readonly id: string;
  /** The partitioned table that this one is a part of, or its own id. */
  readonly root: string;
  readonly name: string;
  readonly namespace: string;
  readonly isVisible: boolean;
  readonly isPartitioned: boolean;
  readonly bounds: string | null;
  readonly hasTriggers: boolean;
  readonly columns: PgColumn[] | null;
  readonly indexes: { isPrimary: boolean; hasEqualNulls: boolean; parts: string[] }[] | null;
  readonly links: { keys: string[]; parent: string; foreignKeys: string[]; canWait: boolean }[] | null;
  readonly checks: { name: string; text: string }[] | null;
}

const checksOf = (owner: string): string => `(
  select json_agg(json_build_object('name', conname, 'text', pg_get_expr(conbin, conrelid)) order by conname)
  from pg_constraint where contype = 'c' and ${owner})`;

const namesOf = (numbers: string, table: string): string => `(
  select json_agg(attname order by place) from unnest(${numbers}) with ordinality listed (number, place)
  join pg_attribute on attrelid = ${table} and attnum = number)`;

/** Every type but those of tables' rows, as the JSON of `PgType[]`. */
export const TYPES = `
  select json_agg(json_build_object(
    'id', t.oid::text, 'name', format_type(t.oid, null), 'bare', format_type(t.oid, -1),
    'base', nullif(typbasetype, 0)::text, 'baseName', format_type(typbasetype, typtypmod),
    'element', case when typcategory = 'A' then nullif(typelem, 0)::text end,
    'isRequired', typnotnull, 'default', typdefault,
    'members', (select json_agg(enumlabel order by enumsortorder) from pg_enum where enumtypid = t.oid),
    'checks', case when typtype = 'd' then ${checksOf('contypid = t.oid')} end
  ))::text from pg_type t where typrelid = 0`;

/** The tables that the application owns, as the JSON of `PgTable[]`. An exclusion constraint counts as an index. */
export const TABLES = `
  select coalesce(json_agg(json_build_object(
    'id', t.oid::text, 'root', coalesce(pg_partition_root(t.oid)::oid, t.oid)::text,
    'name', relname, 'namespace', nspname, 'isVisible', pg_table_is_visible(t.oid), 'isPartitioned', relkind = 'p',
    'bounds', case when relispartition then pg_get_partition_constraintdef(t.oid) end,
    'hasTriggers', relhasrules or exists (select from pg_trigger where tgrelid = t.oid and not tgisinternal),
    'columns', (
      select json_agg(json_build_object(
        'name', attname, 'type', atttypid::text, 'typeName', format_type(atttypid, atttypmod), 'isRequired', attnotnull,
        'default', pg_get_expr(adbin, adrelid), 'isGenerated', attgenerated <> '', 'isIdentity', attidentity <> '',
        'ignoresCase', (select not collisdeterministic from pg_collation where oid = attcollation),
        'sequence', (
          select json_build_object('start', seqstart::text, 'step', seqincrement::text) from pg_sequence where seqrelid in (
            select objid from pg_depend where refclassid = 'pg_class'::regclass and refobjid = t.oid and refobjsubid = attnum and deptype = 'i'
            union all select refobjid from pg_depend where classid = 'pg_attrdef'::regclass and objid = d.oid
          ) limit 1)
      ) order by attnum)
      from pg_attribute left join pg_attrdef d on adrelid = attrelid and adnum = attnum
      where attrelid = t.oid and attnum > 0 and not attisdropped),
    'indexes', (
      select json_agg(json_build_object(
        'isPrimary', indisprimary, 'hasEqualNulls', pg_get_indexdef(indexrelid) like '%) NULLS NOT DISTINCT%',
        'parts', (
          select json_agg(coalesce(attname::text, pg_get_indexdef(indexrelid, place, false)) order by place)
          from generate_series(1, indnkeyatts) place left join pg_attribute on attrelid = indrelid and attnum = indkey[place - 1]
          where not exists (
            select from pg_constraint where conindid = indexrelid and contype = 'x'
              and (select oprname from pg_operator where oid = conexclop[place]) <> '='
              and exists (select from pg_operator where oid = any(conexclop) and oprname = '=')))
      ) order by indnkeyatts, indexrelid::regclass::text)
      from pg_index where indrelid = t.oid and (indisunique or indisexclusion)),
    'links', (
      select json_agg(json_build_object(
        'keys', ${namesOf('conkey', 'conrelid')}, 'foreignKeys', ${namesOf('confkey', 'confrelid')},
        'parent', coalesce(pg_partition_root(confrelid)::oid, confrelid)::text, 'canWait', condeferrable
      ) order by conkey, conname)
      from pg_constraint where conrelid = t.oid and contype = 'f' and conparentid = 0),
    'checks', ${checksOf('conrelid = t.oid')}
  ) order by nspname, relname), '[]')::text
  from pg_class t join pg_namespace n on n.oid = relnamespace
  where relkind in ('r', 'p') and nspname !~ '^pg_|^information_schema$' and has_schema_privilege(n.oid, 'usage')
    and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = t.oid and deptype = 'e')`;
