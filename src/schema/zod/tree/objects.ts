import { allOf, ANY, ANY_OBJECT, anyOf, literals, NEVER, shapeOf } from '../../tree/nodes.js';
import type { EntryRule, Node, ObjectRules } from '../../tree/tree.js';
import type { Validator, Verdict } from '../../validator.js';
import { mayBeAbsent } from '../absence.js';
import { escapePattern } from '../checks.js';
import { anything, copy } from '../copy.js';
import type { ObjectStructure, RecordStructure, Schema } from '../definition.js';
import { definitionOf } from '../editions.js';
import { zodValidator } from '../validator.js';
import { isNumeric, numberTexts } from './number-samples.js';
import { refined, type ReadNode } from './refined.js';

export function objectOf(rules: Partial<ObjectRules>): Node {
  return shapeOf('object', { object: { ...ANY_OBJECT, ...rules } });
}

export function remaining(declared: Iterable<string>, value: Node): EntryRule {
  return { kind: 'remaining', declared: new Set(declared), patterns: [], value };
}

export function readObject({ fields, extra }: ObjectStructure, read: ReadNode): Node {
  const entries = [...fields()];
  const others = typeof extra === 'object' ? read(extra) : { strip: undefined, refuse: NEVER, keep: ANY }[extra];
  return objectOf({
    properties: new Map(entries.map(([key, field]) => [key, read(field)])),
    required: new Set(entries.filter(([, field]) => !mayBeAbsent(field)).map(([key]) => key)),
    entries: others ? [remaining(fields().keys(), others)] : [],
  });
}

export function readRecord(schema: Schema, record: RecordStructure, read: ReadNode): Node {
  const { key, isExhaustive, isLoose } = record;
  const value = read(record.value);
  const listed = listedKeys(key);
  if (listed) {
    // Only some Zod releases accept a numeric literal as a record key, so the record is asked about each one.
    const keys = listed.flatMap((name) =>
      typeof name === 'number' && !isExhaustive ? takenKeys(schema, [String(name)]) : String(name),
    );
    return objectOf({
      properties: new Map(keys.map((name) => [name, value])),
      required: new Set(isExhaustive && !mayBeAbsent(record.value) ? keys : []),
      entries: isLoose ? [] : [remaining(keys, NEVER)],
    });
  }
  const definition = definitionOf(key);
  if (definition.type === 'scalar' && definition.name === 'string' && definition.checks.length === 0) {
    return objectOf({ entries: [remaining([], value)], keys: read(key) });
  }
  if (!isLoose) return objectOf({ entries: [remaining([], value)], keys: readKey(schema, key, read) });
  const pattern = solePatternOf(key);
  return pattern ? objectOf({ entries: [{ kind: 'matching', pattern, value }] }) : refined(schema, objectOf({}));
}

/** Lists every key that a key schema allows, or returns undefined if it is not a finite list. */
function listedKeys(key: Schema): (string | number)[] | undefined {
  const definition = definitionOf(key);
  if (definition.checks.length > 0 && definition.type !== 'literal') return undefined;
  switch (definition.type) {
    case 'never':
      return [];
    case 'literal':
      return definition.values.filter((value) => typeof value === 'string' || typeof value === 'number');
    case 'union': {
      const lists = definition.options.map(listedKeys);
      return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
    }
    case 'pipe':
      return listedKeys(definition.from);
    case 'lazy':
    case 'preprocess':
      return undefined;
    default:
      return 'inner' in definition && definition.inner ? listedKeys(definition.inner) : undefined;
  }
}

function readKey(record: Schema, key: Schema, read: ReadNode): Node {
  const definition = definitionOf(key);
  if (definition.checks.length === 0) {
    if (definition.type === 'union') return anyOf(definition.options.map((option) => readKey(record, option, read)));
    if (definition.type === 'alias') return readKey(record, definition.inner, read);
  }
  const texts = isNumeric(key) ? numberTexts(key) : listedKeys(key)?.map(String);
  if (!texts)
    return definition.type === 'scalar' && definition.name === 'string'
      ? read(key)
      : allOf([shapeOf('string'), read(key)]);
  const taken = takenKeys(record, texts);
  return taken.length > 0 ? refined(key, literals(taken), { validator: keyValidator(record) }) : NEVER;
}

/**
 * Returns a validator that tests a key through the record itself, since the record may retry a text key as a number.
 */
function keyValidator(record: Schema): Validator {
  const validator = zodValidator(copy(record, undefined, { valueType: anything(record), checks: [], mode: undefined }));
  const forKey = (key: unknown, verdict: Verdict): Verdict => {
    if (verdict.kind !== 'invalid') return verdict.kind === 'valid' ? { kind: 'valid', output: key } : verdict;
    return { kind: 'invalid', issues: verdict.issues.map((issue) => ({ ...issue, path: [] })) };
  };
  return {
    validate: (key) => forKey(key, validator.validate({ [String(key)]: null }, [])),
    validateAsync: async (key) => forKey(key, await validator.validateAsync({ [String(key)]: null }, [])),
  };
}

function takenKeys(record: Schema, keys: readonly string[]): string[] {
  const validator = keyValidator(record);
  return keys.filter((key) => validator.validate(key, []).kind === 'valid');
}

/** Returns a pattern equivalent to a key schema, if that schema is a template or has a single text check. */
function solePatternOf(key: Schema): RegExp | undefined {
  const definition = definitionOf(key);
  if (definition.type === 'template') return definition.pattern;
  const [check, ...others] = definition.checks;
  if (check?.kind !== 'text' || others.length > 0) return undefined;
  const { patterns, formats, prefixes, suffixes } = check.rules;
  if (prefixes?.[0] !== undefined) return new RegExp(`^${escapePattern(prefixes[0])}`);
  if (suffixes?.[0] !== undefined) return new RegExp(`${escapePattern(suffixes[0])}$`);
  return patterns?.[0] ?? formats?.[0]?.pattern;
}
