// Each picture is a grey-blue square of 64 by 64 pixels, and the archive holds one text file.
const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAEAAAABAAQMAAACQp+OdAAAAA1BMVEWPo7gNg7XzAAAAD0lEQVR42mNgGAWjgHwAAAJAAAHgTR1EAAAAAElFTkSuQmCC';
const JPEG =
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABALDA4MChAODQ4SERATGCgaGBYWGDEjJR0oOjM9PDkzODdASFxOQERXRTc4UG1RV19iZ2hnPk1xeXBkeFxlZ2P/2wBDARESEhgVGC8aGi9jQjhCY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2NjY2P/wAARCABAAEADASIAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAAAAX/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFQEBAQAAAAAAAAAAAAAAAAAAAAP/xAAUEQEAAAAAAAAAAAAAAAAAAAAA/9oADAMBAAIRAxEAPwCgAuiAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA//Z';
const GIF =
  'R0lGODdhQABAAIEAAI+juAAAAAAAAAAAACwAAAAAQABAAEAIaQABCBxIsKDBgwgTKlzIsKHDhxAjSpxIsaLFixgzatzIsaPHjyBDihxJsqTJkyhTqlzJsqXLlzBjypxJs6bNmzhz6tzJs6fPn0CDCh1KtKjRo0iTKl3KtKnTp1CjSp1KtarVq1izagUQEAA7';
const WEBP = 'UklGRiQAAABXRUJQVlA4TBcAAAAvP8APAAfQ0T4Wt/8BICH8f69F9D/1AwA=';
const ZIP =
  'UEsDBBQAAAAAAAAAIVjqCCfDDwAAAA8AAAAKAAAAc2FtcGxlLnR4dEEgc2FtcGxlIGZpbGUuClBLAQIUAxQAAAAAAAAAIVjqCCfDDwAAAA8AAAAKAAAAAAAAAAAAAACAAQAAAABzYW1wbGUudHh0UEsFBgAAAAABAAEAOAAAADcAAAAAAA==';
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><rect width="64" height="64" fill="#8fa3b8"/></svg>';

/** A PDF of one page. Its table gives the place of each object in bytes. */
function pdf(): string {
  const drawing = 'BT /F1 24 Tf 72 760 Td (A sample document) Tj ET';
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
  ];
  let text = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  return `${text}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${text.length}\n%%EOF\n`;
}

const FILES: readonly (readonly [RegExp, string, () => string])[] = [
  [/^image\/(x-|a)?png\b/i, 'png', () => atob(PNG)],
  [/^image\/p?jpe?g\b/i, 'jpg', () => atob(JPEG)],
  [/^image\/gif\b/i, 'gif', () => atob(GIF)],
  [/^image\/webp\b/i, 'webp', () => atob(WEBP)],
  [/^image\/svg\b/i, 'svg', () => SVG],
  [/^application\/(x-)?pdf\b/i, 'pdf', pdf],
  [/^application\/(x-)?zip\b/i, 'zip', () => atob(ZIP)],
];

/** A small real file of a media type, with a character for each byte. */
export function sampleFile(mediaType: string): { extension: string; text: string } | undefined {
  const found = FILES.find(([pattern]) => pattern.test(mediaType));
  return found && { extension: found[1], text: found[2]() };
}
