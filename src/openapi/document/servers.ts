import { getField, type Fields } from '../../values/records.js';
import { parseUrl } from '../../values/url.js';
import { fieldsOf, listOf, textOf } from './fields.js';

const LOCAL = 'http://localhost';
const MOST_URLS_OF_A_SERVER = 64;

/** The servers' URLs, at least one. Each is absolute and has no final slash. */
export function serverUrls(servers: readonly Fields[]): string[] {
  const urls = servers.flatMap(urlsOf).filter((url) => parseUrl(url, LOCAL));
  return (urls.length > 0 ? urls : [LOCAL]).map((url) => new URL(url, LOCAL).href.replace(/\/$/, ''));
}

/** The servers' paths, as templates in which each variable without an `enum` takes any one segment. */
export function basePathsOf(servers: readonly Fields[]): string[] {
  const urls = serverUrls([...servers, ...servers.map(withOpenVariables)]);
  return [...new Set(urls.map((url) => new URL(url).pathname.replace(/%7B.*?%7D/g, '{any}')))];
}

/** Escapes the braces of the path's open variables, so that they are not replaced by their defaults. */
function withOpenVariables({ url, variables }: Fields): Fields {
  const [, origin = '', path = ''] = /^([^/]*(?:\/\/[^/]*)?)(.*)$/s.exec(textOf(url) ?? '') ?? [];
  const opened = path.replace(/\{([^{}]+)\}/g, (whole, name: string) =>
    listOf(getField(getField(variables, name), 'enum')).length > 0 ? whole : '%7B%7D',
  );
  return { url: origin + opened, variables };
}

/** Every URL that a server's template stands for. The one with the variables' defaults comes first. */
function urlsOf({ url, variables }: Fields): string[] {
  let urls = [textOf(url) ?? ''];
  for (const [name, variable] of Object.entries(fieldsOf(variables))) {
    const values = new Set([fieldsOf(variable).default ?? name, ...listOf(fieldsOf(variable).enum)]);
    urls = urls
      .flatMap((template) => [...values].map((value) => template.split(`{${name}}`).join(String(value))))
      .slice(0, MOST_URLS_OF_A_SERVER);
  }
  return urls;
}
