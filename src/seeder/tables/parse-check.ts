import { parse, type Expr } from 'pgsql-ast-parser';
import { escaped } from '../../generators/formats/recipe.js';
import { MIRRORED, negated, type Condition, type Constant, type Operand, type Operator } from './condition.js';
import type { TableDescription } from './description.js';
import { comparable, orderingOf, type Ordering } from './stored-values.js';
import { columnNamed, type Token } from './tokens.js';

type Term = Operand | Constant;

const FUNCTIONS: readonly (readonly [RegExp, Operand['functions'][number]])[] = [
  [/^((char|character|octet)_)?length$/, 'length'],
  [/^b?trim$/, 'trim'],
  [/^lower$/, 'lower'],
  [/^upper$/, 'upper'],
];
/** The spellings of MySQL and SQLite, as PostgreSQL has them. */
const SYNONYMS = new Map(Object.entries({ '==': '=', regexp: '~', rlike: '~' }));
const HARMLESS_CAST = /^(text|character varying|varchar|bpchar|numeric|double precision|bigint)$/;
/** The parser's time grows faster than its input, so the database judges anything longer. */
const MOST_TOKENS = 3000;

const EXACT_NUMBER = 'fluent_fake_number';

class Unreadable extends Error {}

/** Reads a check's SQL. The result is undefined if any part of it is not understood. */
export function parseCheck(tokens: readonly Token[], table: TableDescription): Condition | undefined {
  const tree = tokens.length > MOST_TOKENS ? undefined : syntaxOf(tokens, table);
  try {
    return tree && conditionOf(tree, table);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function syntaxOf(tokens: readonly Token[], { columns }: TableDescription): Expr | undefined {
  const spelled = tokens.map((token, at) => {
    const { kind, text } = token;
    if (kind === 'text') return `'${text.replaceAll("'", "''")}'`;
    // The parser reads no exponents and rounds long integers, so such a number travels as text.
    if (kind === 'number' && /e|^\d{16,}$/i.test(text)) return `${EXACT_NUMBER}('${text}')`;
    // A column may be named like one of PostgreSQL's keywords.
    const isSyntax = /^[([]$/.test(tokens[at + 1]?.source.trim() ?? '') || tokens[at - 1]?.text === '::';
    const isColumn = columnNamed(token, columns) && !isSyntax;
    const isQuoted = kind === 'name' || (isColumn && !/^(time|zone|not|and|or|in|is|like)$/.test(text));
    return isQuoted ? `"${text.replaceAll('"', '""')}"` : (SYNONYMS.get(text) ?? text);
  });
  try {
    return parse(spelled.join(' '), 'expr') as unknown as Expr;
  } catch {
    return undefined;
  }
}

function conditionOf(tree: Expr, table: TableDescription): Condition {
  const term = (part: Expr): Term => termOf(part, table);
  if (tree.type === 'unary') {
    if (tree.op === 'NOT') return negated(conditionOf(tree.operand, table));
    const isNegated = tree.op === 'IS NOT NULL';
    const left = isNegated || tree.op === 'IS NULL' ? term(tree.operand) : undefined;
    return typeof left === 'object' ? { kind: 'null', left, isNegated } : unreadable();
  }
  if (tree.type === 'ternary' && /BETWEEN$/.test(tree.op)) {
    const parts = [compare(term(tree.value), '>=', term(tree.lo)), compare(term(tree.value), '<=', term(tree.hi))];
    return negatedIf(tree.op !== 'BETWEEN', { kind: 'and', parts });
  }
  if (tree.type !== 'binary') {
    const flag = term(tree);
    return typeof flag === 'object' && orderingIn(flag) === 'boolean' ? compare(flag, '=', true) : unreadable();
  }
  const { left, right } = tree;
  const op = tree.op.replace('!=', '<>');
  if (op === 'AND' || op === 'OR')
    return { kind: op === 'AND' ? 'and' : 'or', parts: [conditionOf(left, table), conditionOf(right, table)] };
  if (/^(NOT )?IN$/.test(op)) return negatedIf(op !== 'IN', among(term(left), listOf(right).map(term)));
  if (right.type === 'call' && /^(= any|<> all)$/.test(`${op} ${right.function.name}`))
    return negatedIf(op !== '=', among(term(left), right.args.flatMap(listOf).map(term)));
  if (/LIKE$|^!?~\*?$/.test(op)) {
    const [operand, pattern] = [term(left), term(right)];
    const matched = match(operand, op, pattern, table);
    const isAnchored = left.type === 'ref' && op.startsWith('~') && String(pattern).endsWith('$');
    return isAnchored && table.dialect === 'postgresql' ? unpadded(matched, operand as Operand) : matched;
  }
  return Object.hasOwn(MIRRORED, op) ? compare(term(left), op as Operator, term(right)) : unreadable();
}

function listOf(tree: Expr): Expr[] {
  if (tree.type === 'cast' && tree.to.kind === 'array')
    return tree.operand.type === 'string' ? unreadable() : listOf(tree.operand);
  return tree.type === 'list' || tree.type === 'array' ? tree.expressions : [tree];
}

function termOf(tree: Expr, table: TableDescription): Term {
  switch (tree.type) {
    case 'string':
    case 'integer':
    case 'numeric':
    case 'boolean':
      return tree.value;
    case 'ref': {
      const column = columnNamed({ kind: 'name', text: tree.name }, table.columns);
      return column && !column.isGenerated ? { column, functions: [] } : unreadable();
    }
    case 'unary': {
      const inner = tree.op === '-' ? termOf(tree.operand, table) : undefined;
      return typeof inner === 'number' || typeof inner === 'bigint' ? -inner : unreadable();
    }
    case 'cast': {
      const inner = termOf(tree.operand, table);
      // A quoted constant is read by its column's type, so a cast to any type may follow it.
      if (typeof inner === 'string') return inner;
      const name = 'name' in tree.to && !tree.to.config ? tree.to.name : '';
      const isText = typeof inner === 'object' && orderingIn(inner) === 'text';
      return HARMLESS_CAST.test(name) && isText === /text|char/.test(name) ? inner : unreadable();
    }
    case 'call': {
      const name = FUNCTIONS.find(([pattern]) => pattern.test(tree.function.name))?.[1];
      const inner = tree.args.length === 1 ? termOf(tree.args[0] as Expr, table) : undefined;
      if (tree.function.name === EXACT_NUMBER) return /e/i.test(String(inner)) ? Number(inner) : BigInt(String(inner));
      if (!name || typeof inner !== 'object') return unreadable();
      const isMeasured = name === 'length' && inner.column.type.mode === 'buffer';
      return isMeasured || orderingIn(inner) === 'text'
        ? { ...inner, functions: [...inner.functions, name] }
        : unreadable();
    }
    default:
      return unreadable();
  }
}

function match(left: Term, op: string, text: Term, { dialect }: TableDescription): Condition {
  if (typeof left !== 'object' || typeof text !== 'string' || orderingIn(left) !== 'text') return unreadable();
  const isLike = op.endsWith('LIKE');
  // POSIX classes, back references and most escaped letters mean something else in JavaScript.
  if (isLike ? text.includes('\\') : /\[[:=.]\w|\\[^\Wdsw]|\(\?[^:]/.test(text)) return unreadable();
  if (dialect === 'mysql' && text.includes('\\')) return unreadable();
  const source = isLike ? `^${escaped(text).replaceAll('%', '.*').replaceAll('_', '.')}$` : text;
  const ignoresCase = /ILIKE|\*/.test(op) || (isLike && dialect !== 'postgresql');
  try {
    return {
      kind: 'match',
      left,
      pattern: new RegExp(source, ignoresCase ? 'is' : 's'),
      isNegated: /^(NOT|!)/.test(op),
    };
  } catch {
    return unreadable();
  }
}

/** PostgreSQL pads a `char(n)` with spaces, which a pattern sees, so only a text of the full length matches to its end. */
function unpadded(matched: Condition, { column }: Operand): Condition {
  const width = /^char(?:acter)?\((\d+)\)$/.exec(column.type.sql)?.[1];
  if (!width) return matched;
  return { kind: 'and', parts: [matched, compare({ column, functions: ['length'] }, '=', Number(width))] };
}

function unreadable(): never {
  throw new Unreadable();
}

function negatedIf(isNegated: boolean, condition: Condition): Condition {
  return isNegated ? negated(condition) : condition;
}

function orderingIn({ column, functions }: Operand): Ordering | undefined {
  return functions.includes('length') ? 'number' : orderingOf(column);
}

function compare(left: Term, operator: Operator, right: Term): Condition {
  if (typeof left !== 'object')
    return typeof right === 'object' ? compare(right, MIRRORED[operator], left) : unreadable();
  const ordering = orderingIn(left);
  // The order of texts depends on the database's collation.
  if (!ordering || (ordering === 'text' && operator !== '=' && operator !== '<>')) return unreadable();
  if (typeof right !== 'object') return { kind: 'compare', left, operator, right: constantFor(left, right) };
  return orderingIn(right) === ordering ? { kind: 'compare', left, operator, right } : unreadable();
}

function among(left: Term, terms: readonly Term[]): Condition {
  if (typeof left !== 'object' || !orderingIn(left)) return unreadable();
  const values = terms.map((term) => (typeof term === 'object' ? unreadable() : constantFor(left, term)));
  return { kind: 'in', left, values, isNegated: false };
}

function constantFor(operand: Operand, constant: Constant): Constant {
  const ordering = orderingIn(operand);
  if (ordering === 'text') return typeof constant === 'string' ? constant : unreadable();
  if (typeof constant === 'bigint') return constant;
  // PostgreSQL's catalogue quotes a long integer.
  if (ordering === 'number' && typeof constant === 'string' && /^-?\d{16,}$/.test(constant)) return BigInt(constant);
  const isTime = ordering === 'instant' || ordering === 'clock';
  const { unit } = operand.column.type;
  if (isTime && typeof constant !== (unit ? 'number' : 'string')) return unreadable();
  const value = Number(isTime ? comparable(operand.column, constant) : constant) * (unit ?? 1);
  return Number.isNaN(value) ? unreadable() : value;
}
