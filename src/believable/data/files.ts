import { once } from '../../values/memoize.js';
import type { Random } from '../../generators/random.js';

export interface FileType {
  readonly extension: string;
  readonly mimeType: string;
}

const TYPES =
  'pdf:application/pdf png:image/png jpg:image/jpeg csv:text/csv json:application/json txt:text/plain ' +
  'zip:application/zip html:text/html xml:application/xml md:text/markdown webp:image/webp gif:image/gif ' +
  'svg:image/svg+xml mp4:video/mp4 mp3:audio/mpeg yaml:application/yaml jpeg:image/jpeg log:text/plain ' +
  'pem:application/x-pem-file js:text/javascript';
const COMMON = 7;

const fileTypes = once((): readonly FileType[] =>
  TYPES.split(' ').map((pair) => {
    const [extension = '', mimeType = ''] = pair.split(':');
    return { extension, mimeType };
  }),
);

export function commonFileType(random: Random): FileType {
  return fileTypes()[random.below(COMMON)] as FileType;
}

/** The type that a file name, an extension or a MIME type stands for. */
export function fileTypeOf(text: string): FileType | undefined {
  const plain = text.toLowerCase();
  const ending = plain.slice(plain.lastIndexOf('.') + 1);
  return fileTypes().find(({ extension, mimeType }) => mimeType === plain || extension === ending);
}
