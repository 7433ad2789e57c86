import type { _, Ajv, KeywordDefinition, Options } from 'ajv';

type Load = () => new (options: Options) => Ajv;

declare const parts: Readonly<Record<'draft-04' | 'draft-07' | '2019-09' | '2020-12', Load>> & {
  code(): typeof _;
  formatLimits(): KeywordDefinition;
};
export = parts;
