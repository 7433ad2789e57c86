// A trading company's six tables, as Drizzle tables of either dialect.
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';

const DIALECTS = {
  postgresql: {
    ...pg,
    table: pg.pgTable,
    moment: () => pg.timestamp(),
    money: () => pg.numeric({ precision: 10, scale: 2 }),
  },
  sqlite: {
    ...sqlite,
    table: sqlite.sqliteTable,
    moment: () => sqlite.integer({ mode: 'timestamp' }),
    money: () => sqlite.real(),
  },
};

/** Each table's part of all the rows. */
const SHARES = { customers: 0.05, employees: 0.01, suppliers: 0.01, products: 0.03, orders: 0.25, details: 0.65 };

export const countsFor = (rows) =>
  Object.fromEntries(Object.entries(SHARES).map(([name, share]) => [name, Math.round(rows * share)]));

export function tablesFor(dialect) {
  const { table, integer, text, real, moment, money } = DIALECTS[dialect];
  const id = () => integer().primaryKey();
  const keyOf = (parent) =>
    integer()
      .notNull()
      .references(() => parent.id);
  const texts = (...names) => Object.fromEntries(names.map((name) => [name, text().notNull()]));
  const place = () => ({ ...texts('address', 'city', 'postalCode', 'country', 'phone'), region: text() });
  const company = () => ({ id: id(), ...texts('companyName', 'contactName', 'contactTitle'), ...place() });

  const customers = table('customers', { ...company(), fax: text() });
  const suppliers = table('suppliers', company());
  const employees = table('employees', {
    id: id(),
    ...texts('firstName', 'lastName', 'title'),
    birthDate: moment().notNull(),
    hireDate: moment().notNull(),
    ...place(),
    notes: text(),
    reportsTo: integer().references(() => employees.id),
  });
  const products = table('products', {
    id: id(),
    name: text().notNull(),
    unitPrice: money().notNull(),
    unitsInStock: integer().notNull(),
    reorderLevel: integer().notNull(),
    supplierId: keyOf(suppliers),
  });
  const orders = table('orders', {
    id: id(),
    orderDate: moment().notNull(),
    requiredDate: moment().notNull(),
    shippedDate: moment(),
    freight: money().notNull(),
    ...texts('shipName', 'shipCity', 'shipPostalCode', 'shipCountry'),
    customerId: keyOf(customers),
    employeeId: keyOf(employees),
  });
  const details = table('details', {
    unitPrice: money().notNull(),
    quantity: integer().notNull(),
    discount: real().notNull(),
    orderId: keyOf(orders),
    productId: keyOf(products),
  });
  return { customers, employees, suppliers, products, orders, details };
}

/** The statements that drop the tables and make them again, empty. */
export function statementsFor(dialect) {
  const configs = Object.values(tablesFor(dialect)).map((table) => DIALECTS[dialect].getTableConfig(table));
  const columnOf = (column) =>
    `"${column.name}" ${column.getSQLType()}${column.primary ? ' primary key' : column.notNull ? ' not null' : ''}`;
  const foreignKeyOf = (key) => {
    const { columns, foreignTable } = key.reference();
    return `foreign key ("${columns[0].name}") references ${DIALECTS[dialect].getTableConfig(foreignTable).name} (id)`;
  };
  return [
    ...configs.toReversed().map(({ name }) => `drop table if exists ${name}`),
    ...configs.map(
      ({ name, columns, foreignKeys }) =>
        `create table ${name} (${[...columns.map(columnOf), ...foreignKeys.map(foreignKeyOf)].join(', ')})`,
    ),
  ];
}
