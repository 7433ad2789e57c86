type Constructor = new (...args: unknown[]) => object;
type Copier = (original: never, Class: Constructor) => object;

const fromOriginal: Copier = (original, Class) => new Class(original);

/** A new error has the engine's own mark, which `Object.create` would not give it. */
function copyError(original: Error, Class: Constructor): object {
  return Object.defineProperties(new Class([]), Object.getOwnPropertyDescriptors(original));
}

function copyFormData(original: FormData, Class: Constructor): object {
  const copy = new Class() as FormData;
  original.forEach((value, name) => copy.append(name, value));
  return copy;
}

const COPIERS: Readonly<Record<string, Copier>> = {
  Date: (original: Date, Class) => new Class(original.getTime()),
  Set: () => new Set(),
  Map: () => new Map(),
  RegExp: fromOriginal,
  URL: (original: URL, Class) => new Class(original.href),
  URLSearchParams: fromOriginal,
  Headers: fromOriginal,
  FormData: copyFormData,
  ArrayBuffer: (original: ArrayBuffer) => original.slice(0),
  SharedArrayBuffer: (original: SharedArrayBuffer) => original.slice(0),
  DataView: ({ buffer, byteOffset, byteLength }: DataView, Class) =>
    new Class(buffer.slice(byteOffset, byteOffset + byteLength)),
  Blob: (original: Blob, Class) => new Class([original], { type: original.type }),
  File: (original: File, Class) =>
    new Class([original], original.name, { type: original.type, lastModified: original.lastModified }),
  Error: copyError,
};

const ERRORS = /^(Type|Range|Syntax|Reference|Eval|URI|Aggregate)?Error$/;

/** The kind of a built-in object, such as `Date`. It holds across realms, since Jest runs tests in one of their own. */
export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The name of the built-in class that made `value`. An instance of the user's own subclass has none. */
function builtInClassOf(value: object): string | undefined {
  const [tag, name] = [tagOf(value), (value.constructor as Constructor | undefined)?.name ?? ''];
  return name === tag || (tag === 'Error' && ERRORS.test(name)) ? tag : undefined;
}

/** Copies a built-in object, such as a date or a URL, but leaves a set or a map empty. Anything else gives undefined. */
export function copyBuiltIn(value: object): object | undefined {
  // A Buffer's own `slice` would share its memory.
  if (ArrayBuffer.isView(value) && tagOf(value) !== 'DataView') return Uint8Array.prototype.slice.call(value);
  const name = builtInClassOf(value);
  return name && Object.hasOwn(COPIERS, name)
    ? COPIERS[name]?.(value as never, value.constructor as Constructor)
    : undefined;
}
