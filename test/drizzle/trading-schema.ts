// A trading company's tables for PostgreSQL, with the SQL that makes them.
import { relations, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';

export const status = pg.pgEnum('status', ['pending', 'shipped', 'cancelled']);

export const customers = pg.pgTable('customers', {
  id: pg.char({ length: 5 }).primaryKey(),
  companyName: pg.varchar({ length: 40 }).notNull(),
  email: pg.text().notNull().unique(),
  tags: pg.text().array(),
  settings: pg.jsonb(),
});

export const offices = pg.pgTable('offices', {
  id: pg.serial().primaryKey(),
  city: pg.text().notNull(),
  managerId: pg.integer().references((): pg.AnyPgColumn => employees.id),
});

export const employees = pg.pgTable('employees', {
  id: pg.integer().primaryKey().generatedAlwaysAsIdentity({ startWith: 1000 }),
  firstName: pg.text().notNull(),
  lastName: pg.text().notNull(),
  fullName: pg.text().generatedAlwaysAs(sql`first_name || ' ' || last_name`),
  officeId: pg
    .integer()
    .notNull()
    .references(() => offices.id),
  reportsTo: pg.integer().references((): pg.AnyPgColumn => employees.id),
});

export const products = pg.pgTable('products', {
  id: pg.bigserial({ mode: 'bigint' }).primaryKey(),
  name: pg.text().notNull(),
  price: pg.numeric({ precision: 8, scale: 2 }).notNull(),
});

export const orders = pg.pgTable('orders', {
  id: pg.serial().primaryKey(),
  customerId: pg
    .char({ length: 5 })
    .notNull()
    .references(() => customers.id, { onDelete: 'cascade' }),
  employeeId: pg.integer().references(() => employees.id),
  status: status().notNull().default('pending'),
  createdAt: pg.timestamp({ withTimezone: true }).notNull().defaultNow(),
});

export const lines = pg.pgTable(
  'lines',
  {
    orderId: pg
      .integer()
      .notNull()
      .references(() => orders.id),
    productId: pg
      .bigint({ mode: 'bigint' })
      .notNull()
      .references(() => products.id),
    price: pg.numeric({ precision: 8, scale: 2 }).notNull(),
  },
  (line) => [pg.primaryKey({ columns: [line.orderId, line.productId] })],
);

export const returns = pg.pgTable(
  'returns',
  { orderId: pg.integer().notNull(), productId: pg.bigint({ mode: 'bigint' }).notNull(), reason: pg.text() },
  ({ orderId, productId }) => [
    pg.unique().on(orderId, productId),
    pg.foreignKey({ columns: [orderId, productId], foreignColumns: [lines.orderId, lines.productId] }),
  ],
);

export const orderRelations = relations(orders, ({ one, many }) => ({
  customer: one(customers, { fields: [orders.customerId], references: [customers.id] }),
  lines: many(lines),
}));

export const DDL = `
  create type status as enum ('pending', 'shipped', 'cancelled');
  create table customers (
    id char(5) primary key, company_name varchar(40) not null, email text not null unique, tags text[], settings jsonb);
  create table offices (id serial primary key, city text not null, manager_id int);
  create table employees (
    id int primary key generated always as identity (start with 1000), first_name text not null, last_name text not null,
    full_name text generated always as (first_name || ' ' || last_name) stored,
    office_id int not null references offices, reports_to int references employees);
  alter table offices add foreign key (manager_id) references employees;
  create table products (id bigserial primary key, name text not null, price numeric(8, 2) not null);
  create table orders (
    id serial primary key, customer_id char(5) not null references customers on delete cascade,
    employee_id int references employees, status status not null default 'pending',
    created_at timestamptz not null default now());
  create table lines (
    order_id int references orders, product_id bigint references products, price numeric(8, 2) not null,
    primary key (order_id, product_id));
  create table returns (
    order_id int not null, product_id bigint not null, reason text,
    unique (order_id, product_id), foreign key (order_id, product_id) references lines);`;
