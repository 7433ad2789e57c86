import { is, sql, SQL, type BuildQueryConfig, type Column, type QueryTypingsValue } from 'drizzle-orm';

/**
 * Writes a long statement as text and parameters. Drizzle's own builders make several objects for each value, which
 * takes longer than the database needs to store it.
 */
export class StatementWriter {
  readonly params: unknown[] = [];
  readonly typings: QueryTypingsValue[] = [];
  readonly #typingOf = new Map<Column, QueryTypingsValue>();

  constructor(private readonly config: BuildQueryConfig) {}

  /** The column's quoted name, in the casing that the database was opened with. */
  name(column: Column): string {
    return this.config.escapeName(this.config.casing.getColumnCasing(column));
  }

  /** Binds a value of the column, and gives its placeholder. Call it in the order of the text. */
  value(column: Column, value: unknown): string {
    const encoded = value === null || isExpression(value) ? value : column.mapToDriverValue(value);
    if (isExpression(encoded)) return this.expression(encoded);
    let typing = this.#typingOf.get(column);
    if (!typing) this.#typingOf.set(column, (typing = this.config.prepareTyping?.(column) ?? 'none'));
    this.typings.push(typing);
    return this.config.escapeParam(this.params.push(encoded) - 1, encoded);
  }

  expression(expression: SQL): string {
    const query = expression.toQuery({ ...this.config, paramStartIndex: { value: this.params.length } });
    this.params.push(...query.params);
    this.typings.push(...query.params.map((_, at) => query.typings?.[at] ?? 'none'));
    return query.sql;
  }
}

/** A whole statement that Drizzle can run. It cannot be a part of another. */
export function statement(write: (writer: StatementWriter) => string): SQL {
  const whole = sql.empty();
  whole.toQuery = (config) => {
    const writer = new StatementWriter(config);
    return { sql: write(writer), params: writer.params, typings: writer.typings };
  };
  return whole;
}

export function isExpression(value: unknown): value is SQL {
  return typeof value === 'object' && value !== null && 'queryChunks' in value && is(value, SQL);
}
