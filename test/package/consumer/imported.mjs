export * as main from 'fluent-fake';
export * as doubles from 'fluent-fake/doubles';
export * as openapi from 'fluent-fake/openapi';
export * as zod3 from 'zod/v3';
export * as zod4 from 'zod/v4';
export * as zodMini from 'zod/v4-mini';
