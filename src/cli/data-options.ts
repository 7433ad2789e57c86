import type { Faker } from '@faker-js/faker';
import type { FakeOptions } from '../fluent/types/options.js';
import { badValue, type Arguments } from './arguments.js';
import { hasCode } from './failures.js';

/** The options of `Fake` that flags give. */
export async function dataOptionsIn(args: Arguments): Promise<FakeOptions> {
  const [optionals, locale] = [args.text('optionals'), args.text('locale')];
  return {
    seed: args.text('seed'),
    optionals: optionals === undefined ? undefined : readOptionals(optionals),
    locale: locale === undefined ? undefined : await loadLocale(locale),
  };
}

function readOptionals(text: string): FakeOptions['optionals'] {
  if (text === 'always' || text === 'typical' || text === 'never') return text;
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 1) return Number(text);
  throw badValue('optionals', 'always, typical, never or a probability from 0 to 1', text);
}

async function loadLocale(name: string): Promise<Faker> {
  const unknown = badValue('locale', "one of faker's locales, such as de, fr or pt_BR", name);
  if (!/^[a-z]{2}([_-][a-z]+)*$/i.test(name)) throw unknown;
  try {
    return ((await import(`@faker-js/faker/locale/${name.replaceAll('-', '_')}`)) as { faker: Faker }).faker;
  } catch (error) {
    throw hasCode(error, 'ERR_MODULE_NOT_FOUND') ? unknown : error;
  }
}
