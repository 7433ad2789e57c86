import { unlessRefused } from '../../errors/bugs.js';
import { createFake } from '../../fluent/fake.js';
import { defineModule } from '../../modules/module.js';
import type { FieldView } from '../../modules/rules.js';
import { isObject } from '../../values/records.js';
import { kindOf } from '../wire/media-types.js';

function holdsJson({ keywords }: FieldView): boolean {
  const { contentSchema, contentMediaType, contentEncoding } = keywords;
  return isObject(contentSchema) && kindOf(String(contentMediaType)) === 'json' && contentEncoding === undefined;
}

/** Fills a text that has a `contentSchema`, such as the data of an event, with JSON of that schema. */
export const embeddedJson = /* @__PURE__ */ defineModule({
  id: 'JSON in a text',
  configure(rules) {
    rules
      .when({ keyword: 'contentSchema', where: holdsJson, priority: Number.MIN_SAFE_INTEGER })
      .suggest(({ keyword, faker }) => {
        const fake = createFake({ seed: faker.number.int() });
        return unlessRefused(() => JSON.stringify(fake(keyword as object).buildInput()))[0];
      });
  },
});
