import 'reflect-metadata';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import * as driver from 'drizzle-orm/sql-js';
import * as core from 'drizzle-orm/sqlite-core';
import * as main from 'fluent-fake';
import * as seeding from 'fluent-fake/drizzle';
import initSqlJs from 'sql.js';
import usePeers from './peers.cjs';

console.log(await usePeers({ main, seeding, driver, core, initSqlJs, validator, transformer }));
