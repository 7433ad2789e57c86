// The tables of a service with many tenants, for SQLite, with the SQL that makes them.
import { sql } from 'drizzle-orm';
import * as lite from 'drizzle-orm/sqlite-core';

export const users = lite.sqliteTable('users', {
  id: lite.integer().primaryKey({ autoIncrement: true }),
  email: lite.text().notNull().unique(),
  domain: lite.text().generatedAlwaysAs(sql`substr(email, instr(email, '@') + 1)`),
  plan: lite.text().notNull().default('free'),
  isActive: lite.integer({ mode: 'boolean' }).notNull(),
  createdAt: lite.integer({ mode: 'timestamp' }).notNull(),
  lastTeamId: lite.text().references((): lite.AnySQLiteColumn => teams.id),
});

export const profiles = lite.sqliteTable('profiles', {
  userId: lite
    .integer()
    .primaryKey()
    .references(() => users.id, { onDelete: 'cascade' }),
  bio: lite.text(),
});

export const teams = lite.sqliteTable('teams', {
  id: lite.text().primaryKey(),
  name: lite.text().notNull(),
  ownerId: lite
    .integer()
    .notNull()
    .references(() => users.id),
});

export const roles = lite.sqliteTable('roles', {
  name: lite.text({ enum: ['owner', 'editor', 'viewer'] }).primaryKey(),
});

export const members = lite.sqliteTable(
  'members',
  {
    teamId: lite
      .text()
      .notNull()
      .references(() => teams.id),
    userId: lite
      .integer()
      .notNull()
      .references(() => users.id),
    role: lite
      .text()
      .notNull()
      .references(() => roles.name),
  },
  (member) => [lite.primaryKey({ columns: [member.teamId, member.userId] })],
);

export const projects = lite.sqliteTable(
  'projects',
  {
    id: lite.integer().primaryKey(),
    teamId: lite
      .text()
      .notNull()
      .references(() => teams.id),
  },
  (project) => [lite.unique().on(project.teamId, project.id)],
);

export const tasks = lite.sqliteTable(
  'tasks',
  {
    id: lite.integer().primaryKey(),
    teamId: lite
      .text()
      .notNull()
      .references(() => teams.id),
    projectId: lite.integer().notNull(),
    authorId: lite.integer().notNull(),
    parentId: lite.integer(),
    title: lite.text().notNull(),
  },
  ({ id, teamId, projectId, authorId, parentId }) => [
    lite.unique().on(teamId, id),
    lite.foreignKey({ columns: [teamId, projectId], foreignColumns: [projects.teamId, projects.id] }),
    lite.foreignKey({ columns: [teamId, authorId], foreignColumns: [members.teamId, members.userId] }),
    lite.foreignKey({ columns: [teamId, parentId], foreignColumns: [teamId, id] }),
  ],
);

export const DDL = `
  pragma foreign_keys = on;
  create table users (
    id integer primary key autoincrement, email text not null unique,
    domain text generated always as (substr(email, instr(email, '@') + 1)), plan text not null default 'free',
    isActive integer not null, createdAt integer not null, lastTeamId text references teams);
  create table profiles (userId integer primary key references users on delete cascade, bio text);
  create table teams (id text primary key, name text not null, ownerId integer not null references users);
  create table roles (name text primary key);
  create table members (
    teamId text not null references teams, userId integer not null references users, role text not null references roles,
    primary key (teamId, userId));
  create table projects (id integer primary key, teamId text not null references teams, unique (teamId, id));
  create table tasks (
    id integer primary key, teamId text not null references teams, projectId integer not null, authorId integer not null,
    parentId integer, title text not null, unique (teamId, id),
    foreign key (teamId, projectId) references projects (teamId, id),
    foreign key (teamId, authorId) references members,
    foreign key (teamId, parentId) references tasks (teamId, id));`;
