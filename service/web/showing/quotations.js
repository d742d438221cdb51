// The corpus's own words.

import { h } from "./dom.js";

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** That of most of its letters. The first alone may belong to a foreign name. */
export function direction(text) {
  const letters = text.match(/\p{L}/gu) ?? [];
  return 2 * letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length > letters.length ? "rtl" : "ltr";
}

/** The server counts characters, where a string's indices count UTF-16 units. */
export function marked(text, ...spans) {
  const characters = [...text];
  const piece = (start, end) => characters.slice(start, end).join("");
  let at = 0;
  const parts = spans.sort(([a], [b]) => a - b).map(([start, end]) => {
    const part = [piece(at, start), h("mark", piece(Math.max(at, start), end))];
    at = Math.max(at, end);
    return part;
  });
  return [parts, piece(at)];
}

const quotation = (text, content, document) =>
  h("blockquote", { dir: direction(text) }, content, " ", h("cite", h("bdi", document)));

/** A sentence with a pair's two members. */
export const sentence = ({ text, first, second, document }) =>
  quotation(text, marked(text, first, second), document);

export const excerpt = ({ left, match, right, document }) =>
  quotation(left + match + right, [left, h("mark", match), right], document);

/** Such as "Y of a X". */
export const pattern = (text) =>
  h("span.pattern", { dir: direction(text.replace(/[XY]/g, "")) },
    text.split(/\b([XY])\b/).map((part, place) => (place % 2 ? h("b", h("bdi", part)) : part)));
