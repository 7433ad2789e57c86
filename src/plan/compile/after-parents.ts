import { compileInstantText, DAY, isInstantFormat } from '../../generators/formats/instant-text.js';
import { fits } from '../../schema/check/violation.js';
import { Type } from '../../schema/tree/tree.js';
import { once } from '../../values/memoize.js';
import type { Maker, Site } from '../core/site.js';

const SECOND = 1000;

/** In a dataset, draws a date that no rule gave from the time between its parents' creation and `now`. */
export function afterParents(site: Site, make: Maker): Maker {
  const { types, string } = site.resolved.shape;
  const isDate = types === Type.date;
  if (!isDate && !(types === Type.string && string?.formats.some(isInstantFormat))) return make;
  const printer = once((): { print: (instant: number) => unknown; unit: number } | undefined => {
    if (isDate) return { print: (instant) => new Date(instant), unit: 1 };
    const print = string && compileInstantText(string);
    return print && { print, unit: print(0).length <= 10 ? DAY : SECOND };
  });
  return (random, scope, editTree) => {
    const { notBefore } = scope;
    const form = notBefore === undefined || random.exhaustive || scope.run.preferences.isVaried ? undefined : printer();
    if (!form) return make(random, scope, editTree);
    const same = Math.floor((notBefore as number) / form.unit);
    const last = Math.floor(site.plan.settings.now / form.unit);
    const value = form.print((same < last ? random.between(same + 1, last) : same) * form.unit);
    return fits(site.node, value) ? value : make(random, scope, editTree);
  };
}
