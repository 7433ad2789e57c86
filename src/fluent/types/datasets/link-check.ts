import type { HasLinks, LinksIn, refuses } from './links.js';
import type { ValueAt } from '../paths.js';
import type { Saved } from '../chain-state.js';
import type { Typed } from '../trait.js';

/** A reference may read a row as it is given, built or saved. */
type RowOf<Part> =
  Part extends Typed<infer Input, infer Output, infer State> ? Input | Output | Saved<Output, State> : unknown;

/** A path that is not a literal, or that holds brackets or escapes, is left to the build. */
type PathProblem<Name extends string, Path extends string, Row> =
  Record<never, never> extends Record<Path, 0>
    ? never
    : Path extends `${string}${'[' | '\\'}${string}` | `*${string}`
      ? never
      : [ValueAt<Row, Path extends `${infer List}.*${string}` ? List : Path>] extends [never]
        ? `${Name} has no field ${Path}`
        : never;

type Problem<Parts, Link> = Link extends [string, [infer Name extends string, infer Path extends string]]
  ? [Name & `${keyof Parts & (string | number)}`] extends [never]
    ? `the dataset has no part ${Name}`
    : Name extends keyof Parts
      ? PathProblem<Name, Path, RowOf<NonNullable<Parts[Name]>>>
      : never
  : never;

type Problems<Parts, Part> = Part extends HasLinks<infer Links> ? Problem<Parts, LinksIn<Links>> : never;

/** In a generic helper the test stays open and `Mark` is not inferred, which leaves no problem to report. */
type Certain<Found> = [1, Found] extends [infer Mark, unknown] ? (Mark extends 1 ? Found : never) : never;

/** A builder fits this only if `Found` is `never`. As a parameter, `Found` also passes while it is still open. */
interface Refused<Found> {
  build(): unknown;
  readonly [refuses]?: (problem: Found) => void;
}

/** Refuses each part with a `ref` or `per` that names a missing part or field. */
export type CheckedLinks<Parts> = { [Name in keyof Parts]: Refused<Certain<Problems<Parts, Parts[Name]>>> };
