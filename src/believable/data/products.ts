import { once } from '../../values/memoize.js';
import type { Random } from '../../generators/random.js';
import { wordList } from './word-list.js';

/** Each row holds a category, the materials or features of its goods, and the goods, with semicolons between. */
const RANGES = [
  'Clothing;Cotton|Linen|Merino|Fleece|Organic Cotton;Shirt|Jacket|Scarf|Hoodie|Cardigan|Socks',
  'Furniture;Oak|Walnut|Pine|Bamboo|Birch;Desk|Bookshelf|Stool|Side Table|Bench|Chair',
  'Kitchen;Ceramic|Steel|Enamel|Copper|Glass;Teapot|Mixing Bowl|Saucepan|Mug|Jug|Kettle',
  'Electronics;Wireless|Bluetooth|USB-C|Smart|Rechargeable;Speaker|Keyboard|Headphones|Mouse|Webcam|Microphone',
  'Outdoors;Waterproof|Lightweight|Insulated|Packable;Tent|Backpack|Sleeping Bag|Hammock|Picnic Blanket',
  'Accessories;Leather|Canvas|Suede|Cork;Wallet|Belt|Tote Bag|Laptop Sleeve|Card Holder',
  'Home;Wool|Velvet|Woven|Quilted;Cushion|Throw|Rug|Bedspread',
];
const LINES = wordList(
  'Classic|Essential|Premium|Everyday|Nordic|Heritage|Studio|Compact|Signature|Modern|Urban|Alpine',
);

const ranges = once(() =>
  RANGES.map((row) => {
    const [category = '', traits = '', goods = ''] = row.split(';');
    return { category, traits: traits.split('|'), goods: goods.split('|') };
  }),
);

export function productName(random: Random, category?: string): string {
  const named = category?.toLowerCase();
  const { traits, goods } = ranges().find((range) => range.category.toLowerCase() === named) ?? random.pick(ranges());
  return `${random.pick(LINES())} ${random.pick(traits)} ${random.pick(goods)}`;
}

export function productCategory(random: Random, name?: string): string {
  const own = name && ranges().find(({ goods }) => goods.some((good) => name.includes(` ${good}`) || name === good));
  return (own || random.pick(ranges())).category;
}
