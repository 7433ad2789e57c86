// CommonJS, since only `require` runs a module both on demand and at once, also in a bundle. Most processes need one draft.
module.exports = {
  'draft-04': () => require('ajv-draft-04').default,
  'draft-07': () => require('ajv').Ajv,
  '2019-09': () => require('ajv/dist/2019.js').Ajv2019,
  '2020-12': () => require('ajv/dist/2020.js').Ajv2020,
  code: () => require('ajv/dist/compile/codegen/index.js')._,
  formatLimits: () => require('ajv-formats/dist/limit.js').formatLimitDefinition,
};
