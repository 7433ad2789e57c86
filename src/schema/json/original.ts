/** The key under which a JSON Schema that we derived holds the user's own, so that rules on that one still match. */
export const ORIGINAL: unique symbol = Symbol('original');
