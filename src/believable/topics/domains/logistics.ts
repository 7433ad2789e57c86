import type { Random } from '../../../generators/random.js';
import { weightedSum, withMod10 } from '../../data/check-digits.js';
import { fillMask } from '../../data/word-list.js';
import type { Draw, FieldContext } from '../../field-context.js';
import { between, oneOf } from '../../simple-generators.js';
import { defineTopic } from '../../topic.js';

/** Follows ISO 6346, where letters count up from 10 and skip the multiples of 11. */
function containerNumber(random: Random): string {
  const head = fillMask(random, '???U######');
  const values = Array.from(head, (symbol) => '0123456789A-BCDEFGHIJK-LMNOPQRSTU-VWXYZ'.indexOf(symbol));
  return head + ((weightedSum(values, [1, 2, 4, 8, 16, 32, 64, 128, 256, 512]) % 11) % 10);
}

function withMod7(head: string): string {
  return head + (Number(head) % 7);
}

function ups(random: Random): string {
  const body = fillMask(random, '######03#######');
  return `1Z${withMod10(body, [1, 2])}`;
}

/** Draws a number in the layout of the carrier beside it. */
function trackingNumbers(context: FieldContext): Draw<string> {
  const carrierOf = context.siblingText('carrier');
  return (random, around) => {
    const carrier = carrierOf(around)?.toLowerCase() ?? '';
    if (carrier.includes('usps')) return withMod10(fillMask(random, '9400#################'), [3, 1]);
    if (carrier.includes('dhl')) return withMod7(fillMask(random, '4########'));
    if (carrier.includes('fedex')) {
      const head = fillMask(random, '7##########');
      return head + ((weightedSum(head, [3, 1, 7]) % 11) % 10);
    }
    return carrier === '' || carrier.includes('ups') ? ups(random) : fillMask(random, '1#############');
  };
}

/** Parcels, freight and customs. */
export const LOGISTICS = defineTopic({
  names: {
    trackingNumber: 'trackingnumber trackingno trackingcode',
    containerNumber: 'containernumber containerno',
    airWaybill: 'awb awbnumber airwaybill airwaybillnumber mawb',
    sscc: 'sscc',
    imoNumber: 'imo imonumber',
    hsCode: 'hscode htscode tariffcode commoditycode harmonizedcode hstariffnumber',
    transitDays: 'transitdays deliverydays leadtimedays',
    parcelCount: 'pallets palletcount packagecount parcelcount',
  },
  terms: {
    'incoterm incoterms incotermcode': 'EXW|FCA|FOB|CIF|CPT|DAP|DDP',
    'billoflading billofladingnumber bolnumber blnumber': '????#########',
    'portofloading originport': 'CNSHA|SGSIN|KRPUS',
    'portofdischarge unlocode locode': 'NLRTM|USLAX|DEHAM|BEANR',
    'voyagenumber voyageno': '###E|###W',
    'sealnumber sealno': '??#######',
    'scac scaccode': 'MAEU|MSCU|HLCU|CMDU',
    'transportmode modeoftransport freightmode': 'road|sea|air|rail',
    'shipmentstatus trackingstatus parcelstatus': 'label_created|in_transit|out_for_delivery|delivered',
    'packagingtype parceltype': 'box|envelope|pallet|tube',
    'binlocation bincode shelflocation': '?-0#-1#',
    'shipmentservicelevel shipmentservice shippingservice': 'ground|express|overnight|economy',
  },
  generators: () => ({
    trackingNumber: { text: trackingNumbers, ...between(100_000_000, 999_999_999) },
    containerNumber: { text: () => containerNumber },
    airWaybill: {
      text: () => ['-', ''].map((mark) => (random) => `020${mark}${withMod7(fillMask(random, '#######'))}`),
    },
    sscc: { text: () => (random) => withMod10(fillMask(random, '0################'), [3, 1]) },
    imoNumber: {
      text: () => (random) => {
        const head = fillMask(random, '9#####');
        return head + (weightedSum(head, [7, 6, 5, 4, 3, 2]) % 10);
      },
    },
    hsCode: oneOf('610910|847130|090121|940360|640399|851713|420221'),
    transitDays: between(1, 10),
    parcelCount: between(1, 12),
  }),
});
