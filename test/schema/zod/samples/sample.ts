/** A schema, values that Zod accepts for it, and values that it refuses. Each is made when its test runs. */
export type Sample = () => readonly [schema: any, accepted: readonly unknown[], refused?: readonly unknown[]];
export type Samples = Readonly<Record<string, Sample>>;

export const UUID = '3b241101-e2bb-4255-8caf-4136c566a962';
