/** Domains that are reserved for examples, so that no test reaches a real host or mailbox. */
export const EXAMPLE_DOMAINS = ['example.com', 'example.org', 'example.net'];
