// Why a method gave a similarity: what each of its modules added, and then the patterns' working.

import { post } from "../server/api.js";
import { card, h, note, scored } from "./dom.js";
import { MODULES } from "./glossary.js";
import { sentence } from "./quotations.js";
import { alternates, cosines, patterns } from "./working.js";

export const explain = async (a, b, method) =>
  explanation(await post("similarity", { a, b, method, explain: true }));

export function explanation({ explanation: working, reason }) {
  const isHybrid = working.method.startsWith("hybrid");
  const tried = working.method !== "vsm" && alternates(working);
  if (reason) return h("div.explanation", card("No evidence", note(`${reason}.`)), tried);
  if (working.pattern_similarity == null) {
    const why = note("The short phrases of the corpus give no score for these two pairs. ",
      "The score rests on the other modules.");
    return h("div.explanation", modules(working), h("div.stack", card("Patterns", why), tried));
  }
  return h("div.explanation",
    isHybrid ? [h("div.stack", modules(working), cosines(working)), h("div.stack", patterns(working), tried)]
      : [h("div.stack", cosines(working), tried), patterns(working)],
  );
}

function modules({ a, b, modules: rows }) {
  const shares = rows.map((row) => row.share);
  const name = (module) => h("span.term", h("b", module.replaceAll("_", " ")), h("span.aside", MODULES[module]));
  const list = rows.map((row) =>
    scored(name(row.module), row.share == null && "no evidence", row.share, shares, () => [grounds(a, row.a), grounds(b, row.b)]));
  return card("What the score is made of",
    h("div.modules", list),
    note("Each module judges the pairs in its own way, and the shares add up to the score. ",
      "A share below 0 speaks against the analogy. Open one for what it read."),
  );
}

const grounds = (pair, { note: said, sentences }) =>
  h("div.passages", h("h3", pair), said && h("p.aside", said), sentences.map(sentence));
