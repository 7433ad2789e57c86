import { escaped } from '../../generators/formats/recipe.js';
import { MIRRORED, negated, type Condition, type Constant, type Operand, type Operator } from './condition.js';
import type { TableDescription } from './description.js';
import { comparable, orderingOf, resolutionOf, type Ordering } from './stored-values.js';
import { columnNamed, type Token } from './tokens.js';

const FUNCTIONS = new Map<string, Operand['functions'][number]>([
  ['length', 'length'],
  ['char_length', 'length'],
  ['character_length', 'length'],
  ['trim', 'trim'],
  ['btrim', 'trim'],
  ['lower', 'lower'],
  ['upper', 'upper'],
]);
/** Casts that change no constant. `drizzle-kit pull` writes them into checks. */
const CASTS = /^(text|character|varying|varchar|bpchar|numeric|double|precision)$/;

class Unreadable extends Error {}

/** Reads a check's SQL. The result is undefined if any part of it is not understood. */
export function parseCheck(tokens: readonly Token[], table: TableDescription): Condition | undefined {
  const parser = new CheckParser(tokens, table);
  return parser.attempt(() => parser.whole());
}

class CheckParser {
  #at = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly table: TableDescription,
  ) {}

  /** Runs `parse`, and goes back to where it began if that fails. */
  attempt<T>(parse: () => T): T | undefined {
    const start = this.#at;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.#at = start;
      return undefined;
    }
  }

  whole(): Condition {
    const condition = this.#either();
    return this.#at === this.tokens.length ? condition : unreadable();
  }

  #either(): Condition {
    return this.#joined('or', () => this.#joined('and', () => this.#factor()));
  }

  #joined(kind: 'and' | 'or', parse: () => Condition): Condition {
    const parts = this.#list(kind, parse);
    return parts.length > 1 ? { kind, parts } : (parts[0] as Condition);
  }

  #factor(): Condition {
    if (this.#take('not')) return negated(this.#factor());
    return this.attempt(() => this.#enclosed(() => this.#either())) ?? this.#test();
  }

  #test(): Condition {
    const left = this.#term();
    const symbol = this.#take('=', '==', '<>', '!=', '<', '<=', '>', '>=');
    if (symbol === '=' && this.#take('any')) return among(left, this.#array());
    if (symbol === '<>' && this.#take('all')) return negated(among(left, this.#array()));
    if (symbol) return compare(left, symbol === '==' ? '=' : symbol === '!=' ? '<>' : symbol, this.#term());
    if (typeof left !== 'object') return unreadable();
    if (this.#take('is')) {
      const isNegated = this.#take('not') !== undefined;
      return this.#take('null') ? { kind: 'null', left, isNegated } : unreadable();
    }
    if (this.#take('not')) return negated(this.#predicate(left) ?? unreadable());
    return this.#predicate(left) ?? (orderingIn(left) === 'boolean' ? compare(left, '=', true) : unreadable());
  }

  #predicate(left: Operand): Condition | undefined {
    if (this.#take('in'))
      return among(
        left,
        this.#enclosed(() => this.#terms()),
      );
    if (this.#take('between')) {
      const low = compare(left, '>=', this.#term());
      this.#expect('and');
      return { kind: 'and', parts: [low, compare(left, '<=', this.#term())] };
    }
    const like = this.#take('like', 'ilike');
    if (!like) return undefined;
    const text = this.#term();
    if (typeof text !== 'string' || text.includes('\\') || orderingIn(left) !== 'text') return unreadable();
    const source = escaped(text).replaceAll('%', '.*').replaceAll('_', '.');
    const flags = like === 'like' && this.table.dialect === 'postgresql' ? 's' : 'is';
    return { kind: 'match', left, pattern: new RegExp(`^${source}$`, flags), isNegated: false };
  }

  #array(): (Operand | Constant)[] {
    if (!this.#take('array')) {
      const values = this.#enclosed(() => this.#array());
      this.#skipCasts(false);
      return values;
    }
    this.#expect('[');
    const values = this.#terms();
    this.#expect(']');
    return values;
  }

  #terms(): (Operand | Constant)[] {
    return this.#list(',', () => this.#term());
  }

  #term(): Operand | Constant {
    const term = this.attempt(() => this.#enclosed(() => this.#term())) ?? this.#bareTerm();
    const start = this.#at;
    this.#skipCasts(typeof term === 'string');
    const isCastColumn = this.#at > start && typeof term === 'object';
    return isCastColumn && orderingIn(term) !== 'text' ? unreadable() : term;
  }

  /** A quoted constant is read by its column's type, so a cast to any type may follow it. */
  #skipCasts(isQuoted: boolean): void {
    while (this.#take('::')) {
      if (isQuoted) this.#at++;
      while (CASTS.test(this.tokens[this.#at]?.text ?? '')) this.#at++;
      if (this.#take('[')) this.#expect(']');
      while (this.#take('with', 'without', 'time', 'zone'));
    }
  }

  #bareTerm(): Operand | Constant {
    const sign = this.#take('-') ?? '';
    let token = this.tokens[this.#at++] ?? unreadable();
    if (token.kind === 'number') {
      const number = Number(sign + token.text);
      return /^\d+$/.test(token.text) && !Number.isSafeInteger(number) ? BigInt(sign + token.text) : number;
    }
    if (sign) return unreadable();
    if (token.kind === 'text') return token.text;
    if (token.kind === 'word' && /^(true|false)$/.test(token.text)) return token.text === 'true';
    const name = token.kind === 'word' ? FUNCTIONS.get(token.text) : undefined;
    const inner = name && this.attempt(() => this.#enclosed(() => this.#term()));
    if (name && typeof inner === 'object' && orderingIn(inner) === 'text')
      return { ...inner, functions: [...inner.functions, name] };
    if (inner !== undefined) return unreadable();
    while (this.#take('.')) token = this.tokens[this.#at++] ?? unreadable();
    const column = columnNamed(token, this.table.columns);
    return column && !column.isGenerated ? { column, functions: [] } : unreadable();
  }

  #list<T>(separator: string, parse: () => T): T[] {
    const items = [parse()];
    while (this.#take(separator)) items.push(parse());
    return items;
  }

  #enclosed<T>(parse: () => T): T {
    this.#expect('(');
    const inner = parse();
    this.#expect(')');
    return inner;
  }

  #expect(text: string): void {
    if (!this.#take(text)) unreadable();
  }

  #take<Text extends string>(...texts: Text[]): Text | undefined {
    const token = this.tokens[this.#at];
    const isBare = token?.kind === 'word' || token?.kind === 'symbol';
    const found = isBare ? texts.find((text) => text === token.text) : undefined;
    if (found) this.#at++;
    return found;
  }
}

function unreadable(): never {
  throw new Unreadable();
}

function orderingIn({ column, functions }: Operand): Ordering | undefined {
  return functions.includes('length') ? 'number' : orderingOf(column);
}

function compare(left: Operand | Constant, operator: Operator, right: Operand | Constant): Condition {
  if (typeof left !== 'object')
    return typeof right === 'object' ? compare(right, MIRRORED[operator], left) : unreadable();
  const ordering = orderingIn(left);
  // The order of texts depends on the database's collation.
  if (!ordering || (ordering === 'text' && operator !== '=' && operator !== '<>')) return unreadable();
  if (typeof right !== 'object') return { kind: 'compare', left, operator, right: constantFor(left, right) };
  return orderingIn(right) === ordering ? { kind: 'compare', left, operator, right } : unreadable();
}

function among(left: Operand | Constant, terms: readonly (Operand | Constant)[]): Condition {
  if (typeof left !== 'object' || !orderingIn(left)) return unreadable();
  const values = terms.map((term) => (typeof term === 'object' ? unreadable() : constantFor(left, term)));
  return { kind: 'in', left, values, isNegated: false };
}

function constantFor(operand: Operand, constant: Constant): Constant {
  const ordering = orderingIn(operand);
  if (ordering === 'text') return typeof constant === 'string' ? constant : unreadable();
  if (typeof constant === 'bigint') return constant;
  const isTime = ordering === 'instant' || ordering === 'clock';
  // SQLite holds a timestamp as a count of seconds or milliseconds.
  const isCount = operand.column.column.columnType === 'SQLiteTimestamp';
  if (isTime && typeof constant !== (isCount ? 'number' : 'string')) return unreadable();
  const unit = isCount ? resolutionOf(operand.column) : 1;
  const value = Number(isTime ? comparable(operand.column, constant) : constant) * unit;
  return Number.isNaN(value) ? unreadable() : value;
}
