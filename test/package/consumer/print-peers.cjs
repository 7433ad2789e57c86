require('reflect-metadata');

require('./peers.cjs')({
  main: require('fluent-fake'),
  seeding: require('fluent-fake/drizzle'),
  driver: require('drizzle-orm/sql-js'),
  core: require('drizzle-orm/sqlite-core'),
  initSqlJs: require('sql.js'),
  validator: require('class-validator'),
  transformer: require('class-transformer'),
}).then(console.log);
