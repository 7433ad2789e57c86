import { createHash } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';

const CELLS = 8;
const CELL_PIXELS = 32;
const SIDE = CELLS * CELL_PIXELS;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** A PNG with a mirrored pattern in two shades of one colour. Both follow from the name, so rows can be told apart. */
export function placeholderFor(name: string): Response {
  const hash = createHash('sha256').update(name).digest();
  const dark = [...hash.subarray(0, 3)].map((byte) => 50 + (byte >> 1));
  const light = dark.map((byte) => 255 - ((255 - byte) >> 2));
  const isDark = (column: number, row: number): boolean => {
    const fromEdge = Math.min(column, CELLS - 1 - column);
    return fromEdge > 0 && row > 0 && row < CELLS - 1 && (hash.readUInt8(3 + row) >> fromEdge) % 2 === 1;
  };
  // Each line starts with the byte for no filter, and then has a byte for each pixel.
  const lines = Buffer.alloc(SIDE * (SIDE + 1));
  for (let y = 0; y < SIDE; y++) {
    for (let column = 0; column < CELLS; column++) {
      const start = y * (SIDE + 1) + 1 + column * CELL_PIXELS;
      if (isDark(column, Math.floor(y / CELL_PIXELS))) lines.fill(1, start, start + CELL_PIXELS);
    }
  }
  const [bitsAPixel, withPalette] = [8, 3];
  const png = Buffer.concat([
    Buffer.from(SIGNATURE),
    chunkOf('IHDR', Buffer.concat([wordOf(SIDE), wordOf(SIDE), Buffer.from([bitsAPixel, withPalette, 0, 0, 0])])),
    chunkOf('PLTE', Buffer.from([...light, ...dark])),
    chunkOf('IDAT', deflateSync(lines)),
    chunkOf('IEND', Buffer.alloc(0)),
  ]);
  return new Response(png, { headers: { 'content-type': 'image/png', 'cache-control': 'max-age=86400' } });
}

function chunkOf(type: string, data: Buffer): Buffer {
  const content = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([wordOf(data.length), content, wordOf(crc32(content))]);
}

function wordOf(number: number): Buffer {
  const word = Buffer.alloc(4);
  word.writeUInt32BE(number);
  return word;
}
