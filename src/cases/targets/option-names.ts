import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { typeNames } from '../../schema/tree/nodes.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { show } from '../../values/show.js';

const LONGEST = 40;

export interface OptionName {
  /** Undefined if the option needs no case of its own. */
  readonly name: string | undefined;
  /** Whether the cases within the option need the name to be told apart. */
  readonly isTag: boolean;
}

/** `text`, cut to suit a label. */
export function brief(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
}

/** Names each option by the first thing that sets it apart: a constant field, a title, a format or type, its keys. */
export function optionNames(options: readonly Node[]): OptionName[] {
  const isTag = options.filter((option) => likelyTypes(option) & ~NULLISH).length > 1;
  const isNullable = options.some((option) => resolve(option).shape.types === Type.null);
  const guesses = options.map((option) => [...constants(option), titleOf(option), ...kinds(option), ...keys(option)]);
  const counts = new Map<string | undefined, number>();
  for (const guess of guesses.flatMap((own) => [...new Set(own)])) counts.set(guess, (counts.get(guess) ?? 0) + 1);
  return options.map((option, at) => {
    const { values, types } = resolve(option).shape;
    if (values || types === Type.boolean || types === Type.null) return { name: undefined, isTag: false };
    if (types === Type.undefined) return { name: 'undefined', isTag: false };
    if (!isTag) return { name: isNullable ? 'not null' : undefined, isTag };
    return { name: brief(guesses[at]?.find((guess) => guess && counts.get(guess) === 1) ?? `option ${at + 1}`), isTag };
  });
}

export function conditionName(test: Node, index: number): string {
  const [key] = resolve(test).shape.object?.required ?? [];
  const [field] = resolve(test).shape.object?.properties.keys() ?? [];
  const guess = constants(test)[0] ?? titleOf(test) ?? (field === undefined ? key : `${field} fits`);
  return brief(guess ?? `condition ${index + 1}`);
}

function constants(option: Node): string[] {
  return [...(resolve(option).shape.object?.properties ?? [])].flatMap(([key, node]) => {
    const { values } = resolve(node).shape;
    return values?.length === 1 ? [`${key} ${show(values[0])}`] : [];
  });
}

function titleOf(option: Node): string | undefined {
  return resolve(option).annotations.find(({ name }) => name)?.name;
}

function kinds(option: Node): (string | undefined)[] {
  const { number, string, preferred } = resolve(option).shape;
  const type = preferred ? typeNames(preferred).join(' or ') : undefined;
  return [number?.integer ? 'integer' : type, string?.formats[0]?.name];
}

function keys(option: Node): string[] {
  const { required = [], properties } = resolve(option).shape.object ?? {};
  return [...required, ...(properties?.keys() ?? [])].map((key) => `with ${key}`);
}
