import { basename } from 'node:path';
import { readText } from '../text.js';

const STYLE_SHEET = /\.(css|pcss|postcss|sss|s[ac]ss|less|styl|stylus)$/i;
const MEDIA =
  /\.(a?png|jpe?g|jfif|gif|svg|ico|cur|bmp|tiff?|webp|avif|jxl|woff2?|eot|[ot]tf|mp[34]|m4a|mov|webm|ogg|opus|wav|flac|aac|vtt|pdf|txt|webmanifest)$/i;
const ASKS_FOR_ASSET = /(^|&)(raw|url|inline|(shared)?worker)(&|$)/;

const nothing = function (): null {
  return null;
};

/** Whether a bundler would treat this import as an asset and not as code. `query` is what follows `?`. */
export function isAsset(file: string, query: string): boolean {
  return STYLE_SHEET.test(file) || MEDIA.test(file) || ASKS_FOR_ASSET.test(query);
}

/**
 * A stand-in for the module that a bundler would make of an asset. The file `found` must exist only if its text is
 * read.
 */
export function assetModule(written: string, found: string | undefined, query: string): object {
  const asks = new URLSearchParams(query);
  const isStyleSheet = STYLE_SHEET.test(found ?? written) && !asks.has('url');
  if (asks.has('raw') || (isStyleSheet && asks.has('inline'))) {
    return {
      __esModule: true,
      get default() {
        if (found === undefined) throw new Error(`Cannot find module '${written}?${query}'`);
        return readText(found, written);
      },
    };
  }
  if (isStyleSheet) return classNames();
  const isCode = ['react', 'component', 'worker', 'sharedworker'].some((kind) => asks.has(kind));
  return { __esModule: true, default: isCode ? nothing : `/${basename(written)}`, ReactComponent: nothing };
}

/** A stand-in for a CSS module, in which `styles.button` is "button". */
function classNames(): object {
  const names: object = new Proxy(
    {},
    {
      get(_, key) {
        if (key === 'default') return names;
        // With a `then`, the module would be taken for a promise.
        if (key === 'then') return undefined;
        return typeof key === 'string' && !(key in Object.prototype) ? key : (Reflect.get({}, key) as unknown);
      },
    },
  );
  return names;
}
