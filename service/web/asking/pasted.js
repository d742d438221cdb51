// Reading lists and pairs as people type and paste them.

import { capitalised, nth } from "../server/wording.js";

const BETWEEN_CELLS = /[\t;|，；]|(?<!\d),|,(?!\d)/; // Not the comma of 1,2-diol.
const BRACKETED = /(?<![^\s,;:])(?:[([]?(?:[a-z]|\d{1,3}|[ivx]{2,4})[)\]]|\d{1,3}\.(?!\d))(?!\s*:)/gi;
const DOTTED = /(?<![^\s,;:])([a-z])\.(?=\s|\p{L}{2})/giu;
const LEADING = /^ *([a-z]|\d{1,3})[ \t:,.]+(?=[^\n:,\t]+[:,\t])/gim;
const ALONE = /^\s*(?:[a-z]|\d{1,3})\s*$/i;
const NO_WORD = /^[\s?_:.…•*-]*$/;

const split = (text, marks) => text.split(marks).map((cell) => cell.trim()).filter(Boolean);

/** The entries of a list that was typed with commas, or pasted as a column or a row. */
export const entries = (text) => split(text, /\n/).flatMap((row) => split(row, BETWEEN_CELLS));

/** A pair of the server's, in a form that is read back as one. Punctuation is not indexed. */
export const retyped = (pair) => pair.replace(/[,;|，；()[\]]|\.(?!\d)/g, " ").replace(/ +/g, " ").replace(/ ?: ?/, ":").trim();

/** The pairs in a text, and a warning for each cell that is not one. `noun` is what they are. */
export function pairs(text, noun) {
  const all = split(unlabelled(text), /\n|::/).filter((row) => !ALONE.test(row)).flatMap(cells);
  const warning = (cell, place) =>
    !isPair(cell) && capitalised(`${nth(place, noun)}, “${cell}”, is not a pair, so it was left out.`);
  return { pairs: all.filter(isPair), warnings: all.map(warning).filter(Boolean) };
}

/** The one pair of a field. Anything else is passed on, for the server to say what is wrong. */
export function pair(text) {
  const read = pairs(text, "pair");
  return read.pairs.length === 1 && !read.warnings.length ? read.pairs[0] : text;
}

const isPair = (cell) => /^[^:]+:[^:]+$/.test(cell);

/** Without (a), 1. and the like, each of which starts a row. */
function unlabelled(text) {
  const plain = text.replaceAll("：", ":").replaceAll("∷", "::").replace(/^ *[-*•] +/gm, "")
    .replace(/ is to (.+?)(?: as\b|$)/gim, ":$1\n").replace(/ is to /gi, ":");
  return inTurn(inTurn(plain.replace(BRACKETED, "\n"), DOTTED, 1), LEADING, 2);
}

/** Only labels that count up from A or 1 are labels, so that E. coli keeps its initial. */
function inTurn(text, labels, fewest) {
  const taken = [];
  const without = text.replace(labels, (whole, label, at) => {
    const step = (Number(label) || label.toLowerCase().charCodeAt(0) - 96) - (taken.at(-1) ?? 0);
    const skipsAhead = step > 1 && taken.length > 0 && text[at - 1] === "\n"; // A row was deleted.
    if (step !== 1 && !skipsAhead) return whole;
    taken.push((taken.at(-1) ?? 0) + step);
    return "\n";
  });
  return taken.length >= fewest ? without : text;
}

function cells(row) {
  const tight = row.replace(/\s*:\s*/g, ":");
  const found = split(tight, BETWEEN_CELLS).filter((cell) => !NO_WORD.test(cell));
  if (found.some((cell) => cell.includes(":"))) return found.flatMap(sideBySide);
  if (found.length === 2) return [found.join(":")];
  const commaPairs = split(row, /[,;]?\s+|;/);
  if (commaPairs.every((cell) => /^[^,]+,[^,]+$/.test(cell))) return commaPairs.map((cell) => cell.replace(",", ":"));
  return row.includes("\t") && found.length > 2 ? [found.slice(0, 2).join(":"), ...found.slice(2)] : found;
}

/** Pairs with only spaces between them. */
function sideBySide(cell) {
  const ways = [[cell], split(cell, /\s{2,}/), split(cell, /\s+/)];
  return ways.find((way) => way.every(isPair)) ?? [cell];
}
