import { once } from '../values/memoize.js';
import type { Random } from './random.js';

/** Plain English words of three to eight lower-case letters. */
// prettier-ignore
export const WORDS: readonly string[] = [
  'acorn', 'air', 'airplane', 'almond', 'amber', 'anchor', 'apple', 'apricot', 'arc', 'arch', 'arrow', 'art', 'atlas',
  'autumn', 'backpack', 'badge', 'balance', 'balloon', 'bamboo', 'banner', 'barn', 'basil', 'basket', 'bay', 'beach',
  'beacon', 'bead', 'beam', 'bee', 'bell', 'bench', 'berry', 'birch', 'bird', 'blanket', 'bloom', 'blossom', 'board',
  'boat', 'book', 'box', 'bread', 'breeze', 'brick', 'bridge', 'bright', 'brook', 'brush', 'button', 'cabin',
  'cabinet', 'cake', 'calendar', 'calm', 'canal', 'candle', 'canvas', 'canyon', 'cap', 'caravan', 'cardinal',
  'carpet', 'castle', 'cave', 'cedar', 'chair', 'chalk', 'channel', 'chapter', 'cherry', 'chestnut', 'chimney',
  'cinnamon', 'circle', 'clay', 'cliff', 'clock', 'cloud', 'clover', 'coast', 'coat', 'coconut', 'coin', 'comet',
  'compass', 'copper', 'coral', 'corridor', 'cottage', 'cotton', 'cove', 'crane', 'creek', 'crystal', 'cup',
  'current', 'dawn', 'day', 'daylight', 'deer', 'delta', 'desert', 'desk', 'dew', 'distance', 'dolphin', 'door',
  'dove', 'dune', 'eagle', 'elephant', 'elm', 'ember', 'engine', 'envelope', 'evening', 'fable', 'fabric', 'falcon',
  'fan', 'farm', 'feather', 'fence', 'fern', 'festival', 'field', 'fig', 'fir', 'flag', 'flamingo', 'flute', 'fog',
  'forest', 'fountain', 'fox', 'frame', 'frost', 'gallery', 'garden', 'gate', 'gateway', 'gem', 'gentle', 'ginger',
  'glacier', 'glass', 'globe', 'glow', 'gold', 'golden', 'grain', 'granite', 'grape', 'grove', 'habitat', 'hall',
  'harbor', 'harp', 'harvest', 'hat', 'hazel', 'heron', 'hill', 'hillside', 'home', 'honey', 'horizon', 'house',
  'hut', 'ice', 'ink', 'island', 'ivy', 'jacket', 'jade', 'jam', 'jar', 'journal', 'journey', 'juniper', 'kettle',
  'key', 'keyboard', 'kite', 'ladder', 'lagoon', 'lake', 'lamp', 'landmark', 'lane', 'lantern', 'lavender', 'leaf',
  'lemon', 'letter', 'library', 'light', 'lime', 'linen', 'loom', 'lunar', 'machine', 'magnolia', 'mango', 'map',
  'maple', 'marble', 'market', 'meadow', 'melon', 'mill', 'mint', 'mirror', 'moon', 'morning', 'moss', 'mountain',
  'museum', 'nest', 'net', 'network', 'north', 'note', 'notebook', 'novel', 'oak', 'oat', 'ocean', 'olive', 'orange',
  'orb', 'orbit', 'orchard', 'orchid', 'otter', 'outline', 'oven', 'owl', 'package', 'paddle', 'page', 'painting',
  'panda', 'paper', 'park', 'path', 'pattern', 'pavilion', 'peach', 'pear', 'pearl', 'pebble', 'pelican', 'pen',
  'pencil', 'penguin', 'pepper', 'piano', 'picture', 'pine', 'plain', 'planet', 'platform', 'plaza', 'plum', 'pocket',
  'pod', 'pond', 'postcard', 'prairie', 'pumpkin', 'puzzle', 'quiet', 'quilt', 'rabbit', 'rain', 'rainbow', 'reed',
  'reef', 'ribbon', 'ridge', 'ring', 'river', 'road', 'robin', 'rocket', 'roof', 'rope', 'rose', 'saddle', 'saffron',
  'sage', 'sail', 'sand', 'sandwich', 'sapphire', 'sea', 'seashore', 'season', 'seed', 'shadow', 'shell', 'shelter',
  'ship', 'shore', 'signal', 'silk', 'silver', 'sky', 'slate', 'snow', 'solar', 'song', 'spark', 'sparrow', 'spoon',
  'spring', 'spruce', 'square', 'squirrel', 'star', 'station', 'stone', 'story', 'stream', 'summer', 'summit', 'sun',
  'sunlight', 'sunrise', 'sunset', 'table', 'tea', 'temple', 'tent', 'terrace', 'thimble', 'thunder', 'ticket',
  'tide', 'tiger', 'tile', 'timber', 'torch', 'tower', 'trail', 'travel', 'tree', 'triangle', 'tulip', 'tunnel',
  'turtle', 'umbrella', 'valley', 'vanilla', 'velvet', 'village', 'vine', 'violet', 'wagon', 'walnut', 'wave',
  'weather', 'web', 'wheat', 'wheel', 'whistle', 'willow', 'wind', 'window', 'wing', 'winter', 'wood', 'woodland',
  'wool', 'workshop', 'yard', 'yellow', 'yew', 'zoo',
];

export const SHORTEST_WORD = 3;
export const LONGEST_WORD = 8;

const TINY_WORDS = ['an', 'at', 'be', 'by', 'do', 'go', 'hi', 'if', 'in', 'it', 'my', 'of', 'on', 'so', 'to', 'up'];

/** All words sorted by length, with the index of the first word of each length. */
const byLength = once(() => {
  const words = [...'abcdefghijklmnopqrstuvwxyz', ...TINY_WORDS, ...WORDS].sort((a, b) => a.length - b.length);
  const starts = Array.from({ length: LONGEST_WORD + 1 }, (_, size) => words.findIndex((w) => w.length >= size));
  return { words, starts: [...starts, words.length] };
});

/** Draws one word of `least` to `most` letters. That range must overlap 1 to `LONGEST_WORD`. */
export function drawWord(random: Random, least: number, most: number): string {
  const { words, starts } = byLength();
  const first = starts[Math.max(least, Math.min(most, SHORTEST_WORD))] as number;
  const end = starts[Math.min(most, LONGEST_WORD) + 1] as number;
  return words[first + random.below(end - first)] as string;
}

/** Draws whole words with a total length of `least` to `most`. It uses `count` words if the length allows. */
export function drawWords(random: Random, least: number, most: number, separator: string, count: number): string {
  if (most === 0) return '';
  const gap = separator.length;
  let text = '';
  for (let wanted = count; ; wanted--) {
    const missing = least - text.length;
    const room = most - text.length;
    // Another word is added only if there is room for both to be real words.
    const roomBeforeNext = room - gap - SHORTEST_WORD;
    const isLast = missing <= LONGEST_WORD && (wanted <= 1 || roomBeforeNext < LONGEST_WORD / 2);
    if (isLast) return text + drawWord(random, missing, room);
    text += drawWord(random, 1, roomBeforeNext) + separator;
  }
}
