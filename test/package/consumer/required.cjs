exports.main = require('fluent-fake');
exports.doubles = require('fluent-fake/doubles');
exports.openapi = require('fluent-fake/openapi');
exports.zod3 = require('zod/v3');
exports.zod4 = require('zod/v4');
exports.zodMini = require('zod/v4-mini');
