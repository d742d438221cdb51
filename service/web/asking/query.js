// From what was typed in the search box to a query.

const SYNTAX = /["“”„«»()[\]^<>]|\.\.|(?<!\+)\+(?!\+)|\b(?:AND|OR|NOT|NEAR)\b/;

export const isPlain = (text) => !SYNTAX.test(text);

/** Plain words are a phrase. */
export const asQuery = (text) => (isPlain(text) && text.trim() ? `"${text.trim()}"` : text);
