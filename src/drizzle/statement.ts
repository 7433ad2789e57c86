import {
  sql,
  SQL,
  StringChunk,
  type BuildQueryConfig,
  type Column,
  type QueryTypingsValue,
  type SQLChunk,
} from 'drizzle-orm';
import type { Statement, Writer } from '../seeder/sql/connection.js';
import { isExpression } from '../seeder/sql/insert-rows.js';
import type { ColumnDescription } from '../seeder/tables/description.js';

/** No database takes this character in a name or in SQL. */
const PLACE = '\0';

/** A statement as Drizzle's own SQL, which can be a part of another. */
export function embedded(statement: Statement): SQL {
  const values: SQLChunk[] = [];
  const bind = (chunk: SQLChunk): string => (values.push(chunk), PLACE);
  const text = statement({
    value: ({ origin }, value) => bind(isExpression(value) ? (value as SQL) : sql.param(value, origin as Column)),
    text: (value) => bind(sql.param(value)),
  });
  return new SQL(text.split(PLACE).flatMap((part, at) => [new StringChunk(part), values[at]]));
}

/**
 * A whole statement for Drizzle 0.x, whose own builders make several objects for each value. That takes longer than the
 * database needs to store it.
 */
export function direct(statement: Statement): SQL {
  const whole = sql.empty();
  whole.toQuery = (config) => {
    const writer = new DirectWriter(config);
    return { sql: statement(writer), params: writer.params, typings: writer.typings };
  };
  return whole;
}

class DirectWriter implements Writer {
  readonly params: unknown[] = [];
  readonly typings: QueryTypingsValue[] = [];
  readonly #typingOf = new Map<Column, QueryTypingsValue>();

  constructor(private readonly config: BuildQueryConfig) {}

  value({ origin }: ColumnDescription, value: unknown): string {
    const column = origin as Column;
    const encoded = value === null || isExpression(value) ? value : column.mapToDriverValue(value);
    if (isExpression(encoded)) return this.#expression(sql`${encoded}`);
    let typing = this.#typingOf.get(column);
    if (!typing) this.#typingOf.set(column, (typing = this.config.prepareTyping?.(column) ?? 'none'));
    this.typings.push(typing);
    return this.config.escapeParam(this.params.push(encoded) - 1, encoded);
  }

  text(text: string): string {
    return this.#expression(sql`${text}`);
  }

  #expression(expression: SQL): string {
    const query = expression.toQuery({ ...this.config, paramStartIndex: { value: this.params.length } });
    this.params.push(...query.params);
    this.typings.push(...query.params.map((_, at) => query.typings?.[at] ?? 'none'));
    return query.sql;
  }
}
