import { keysOf } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import { getField, type Fields } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { memberOf } from '../../wire/text-values.js';
import type { Errand } from '../errand.js';
import type { Model } from '../model.js';
import { DEFAULT_USER, placed, type Row } from '../row.js';
import { flagEntry, isMarkedBy, senseOf, type Mark } from './marks.js';

/** Sets or clears a row's mark, if the operation is an action that does so. Doing it twice counts once. */
export function setMark({ store, caller, endpoint, call }: Errand, model: Model, row: Row): Row | undefined {
  const mark = model.marks().find(({ actions }) => actions.has(endpoint));
  if (!mark) return undefined;
  const { root, flag, count, ownCount, isPersonal } = mark;
  const { viewer } = caller;
  const isOn = wishIn(call.body, mark) ?? mark.actions.get(endpoint) === true;
  const step = Number(isOn) - Number(isMarkedBy(viewer, mark, row));
  const others = (row.marks?.[root] ?? []).filter((one) => one !== viewer);
  const marks = isPersonal && { marks: { ...row.marks, [root]: isOn ? [...others, viewer] : others } };
  const setsField = flag !== undefined && (!isPersonal || viewer === DEFAULT_USER);
  const own = Object.fromEntries(setsField ? [flagEntry(flag, isOn)] : []);
  store.save(model, { ...row, ...marks, fields: { ...counted(model, row, count, step), ...own } });
  const actor = ownCount === undefined ? undefined : store.table(model).byId(caller.user()?.id);
  if (actor) store.save(model, { ...actor, fields: counted(model, actor, ownCount, step) });
  return store.table(model).byId(row.id);
}

/** The fields of an answer such as `{ liked, likes }`, which tells of the mark and does not show the row. */
export function receiptOfMark({ models, endpoint, caller }: Errand, model: Model, row: Row): unknown {
  const mark = model.marks().find(({ actions }) => actions.has(endpoint));
  const view = models.viewOf(endpoint);
  if (!mark || !view) return undefined;
  const count = mark.count === undefined ? undefined : row.fields[mark.count];
  const fields = keysOf(view.node).flatMap((name) => {
    const isOfMark = senseOf(name).root === mark.root;
    const [, isSet] = flagEntry(name, isMarkedBy(caller.viewer, mark, row));
    const forms = isOfMark ? [isSet, count] : /^(count|total)$/.test(name) ? [count] : [];
    const value = forms.find((form) => form !== undefined && fits(memberOf(view.node, name), form));
    return value === undefined ? [] : [[name, value]];
  });
  const { record } = models.resources.recordInResponse(endpoint);
  return fields.length > 0 ? placed({}, record, Object.fromEntries(fields)) : undefined;
}

/** A body such as `{ "locked": false }` says which way the action goes. */
function wishIn(body: unknown, { root }: Mark): boolean | undefined {
  const [name, value] = Object.entries(fieldsOf(body)).find(([one]) => senseOf(one).root === root) ?? [];
  return name !== undefined && typeof value === 'boolean' ? value === senseOf(name).affirms : undefined;
}

function counted(model: Model, { fields }: Row, count: string | undefined, step: number): Fields {
  if (count === undefined) return fields;
  const next = Math.max(0, Number(getField(fields, count) ?? 0) + step);
  return fits(model.nodeAt([count]), next) ? { ...fields, [count]: next } : fields;
}
