// Judges values with Ajv or with the schema's own Zod, and with no code of fluent-fake.
import AjvDraft04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { Ajv } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { ZOD } from './subjects.mjs';

const DRAFTS = { 'draft-04': AjvDraft04, '2019-09': Ajv2019, '2020-12': Ajv2020 };

function lenientRegExp(source) {
  try {
    return new RegExp(source, 'u');
  } catch {
    return new RegExp(source);
  }
}

const AS_PEOPLE_PUBLISH = {
  strict: false,
  logger: false,
  validateSchema: false,
  // Without it, 0.07 is no multiple of 0.01.
  multipleOfPrecision: 8,
  inlineRefs: false,
  code: { optimize: false, regExp: Object.assign(lenientRegExp, { code: 'lenientRegExp' }) },
};

/** Gives a function from a value to what is wrong with it, or to undefined. */
export function refereeFor(language, schema) {
  return language === ZOD ? zodReferee(schema) : ajvReferee(schema);
}

function zodReferee(schema) {
  return async (value) => {
    const [issue] = (await schema['~standard'].validate(value)).issues ?? [];
    return issue && `${issue.path?.map(String).join('.')} ${issue.message}`;
  };
}

function ajvReferee(schema) {
  const [, Draft = Ajv] = Object.entries(DRAFTS).find(([name]) => schema.$schema?.includes(name)) ?? [];
  const ajv = addFormats(new Draft(AS_PEOPLE_PUBLISH));
  // Some published schemas take the id of a meta-schema as their own.
  const id = schema.$id ?? schema.id;
  if (typeof id === 'string') ajv.removeSchema(id.replace(/#$/, ''));
  const validate = ajv.compile(schema);
  return (value) => (validate(value) ? undefined : ajv.errorsText(validate.errors));
}
