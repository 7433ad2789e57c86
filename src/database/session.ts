import { qualified, quoted, type Selection, type Session, type Statement } from '../seeder/sql/connection.js';
import type { ColumnDescription, Dialect } from '../seeder/tables/description.js';
import type { Fields } from '../values/records.js';
import type { CatalogueColumn } from './catalogue/catalogue.js';
import type { Driver, Send } from './drivers/driver.js';
import { inTransaction } from './drivers/transaction.js';
import { decode, encode } from './values.js';

/** Reaches a database through its driver. Values travel as text, so that no setting of the user's client changes them. */
export class DriverSession implements Session {
  readonly dialect: Dialect;

  constructor(
    private readonly client: object,
    private readonly driver: Driver,
  ) {
    this.dialect = driver.dialect;
  }

  run(statement: Statement): Promise<readonly Fields[]> {
    const { dialect } = this;
    const parameters: unknown[] = [];
    const bind = (value: unknown): string => {
      parameters.push(value);
      return dialect === 'postgresql' ? `$${parameters.length}` : '?';
    };
    const text = statement({
      text: bind,
      value({ type, origin }, value) {
        const placeholder = bind(encode(type, value, dialect));
        const { cast } = origin as CatalogueColumn;
        return cast ? `${placeholder}::text::${cast}` : placeholder;
      },
    });
    return this.driver.send(text, parameters);
  }

  /** Fields are taken by their places, since a client may rename them. */
  async query(statement: Statement, fields: readonly string[]): Promise<Fields[]> {
    const rows = (await this.run(statement)).map((row) => Object.values(row));
    return rows.map((values) => Object.fromEntries(fields.map((field, at) => [field, values[at]])));
  }

  select(selection: Selection): Promise<readonly Fields[]> {
    const { table, where, order } = selection;
    return this.#read(selection, (list) => (writer) => {
      const tail = (where ? ` where ${where(writer)}` : '') + (order ? ` order by ${order}` : '');
      return `select ${list} from ${qualified(table, this.dialect)}${tail}`;
    });
  }

  insert(statement: Statement, _rows: readonly Fields[], returning: Selection): Promise<readonly Fields[]> {
    return this.#read(returning, (list) => (writer) => `${statement(writer)} returning ${list}`);
  }

  transaction(work: (session: Session) => unknown): Promise<unknown> {
    const { client, dialect } = this;
    return inTransaction(client, this.driver, async (send: Send) => work(new DriverSession(client, { dialect, send })));
  }

  async #read({ columns, isResult }: Selection, statementOf: (list: string) => Statement): Promise<readonly Fields[]> {
    if (isResult) return this.run(statementOf('*'));
    const list = columns.map((column, at) => `${this.#asText(column)} as fluent_fake_${at}`).join(', ');
    const rows = await this.query(
      statementOf(list),
      columns.map(({ key }) => key),
    );
    for (const row of rows)
      for (const { key, type } of columns)
        row[key] = row[key] instanceof ArrayBuffer ? Buffer.from(row[key]) : decode(type, row[key]);
    return rows;
  }

  #asText({ name, type }: ColumnDescription): string {
    const column = quoted(name, this.dialect);
    if (this.dialect === 'postgresql')
      return type.element || type.mode === 'date' ? `to_json(${column}) #>> '{}'` : `${column}::text`;
    if (type.mode === 'buffer') return column;
    return `cast(${column} as ${this.dialect === 'mysql' ? 'char' : 'text'})`;
  }
}
