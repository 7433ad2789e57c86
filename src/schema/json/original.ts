/**
 * The key under which a derived JSON Schema holds the user's original schema object, so that rules that target the
 * original still match.
 */
export const ORIGINAL: unique symbol = Symbol('original');
