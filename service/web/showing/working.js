// The paper's working: cosines, patterns with their passages, and alternates.

import { address } from "../asking/forms.js";
import { card, counted, decimal, disclosure, h, note, scored, table, whole } from "./dom.js";
import { excerpt, pattern } from "./quotations.js";

export function cosines({ cosines: { rows, columns, values, averaged }, pattern_similarity, method }) {
  function cell(value, i, j) {
    if (value == null) return h("td.empty", { title: "No phrases" }, "–");
    const kind = averaged[i][j] ? "td.averaged" : "td";
    const heat = { "--heat": Math.max(0, value) };
    return h(kind, heat, decimal(value), averaged[i][j] && h("span.unseen", " (averaged)"));
  }
  const body = rows.map((pair, i) =>
    h("tr", h("th", { scope: "row" }, breakable(pair)), values[i].map((v, j) => cell(v, i, j))));
  return card("Cosines",
    table("table.heat", "Cosines", ["", ...columns.map(breakable)], body),
    note("A cosine is 1 for pairs that are joined by the same phrases, and near 0 for pairs that share none. ",
      method === "vsm" ? "The VSM has no alternates, so its score is this one cosine." : [
        "The outlined cells average to ", h("strong", decimal(pattern_similarity)),
        method === "lra" ? ", the score." : ", from which the module lra takes its share.",
      ]),
  );
}

function breakable(pair) {
  const [a, b] = pair.split(":");
  return [`${a}:`, h("wbr"), b];
}

export function patterns({ patterns: rows, remainder }) {
  if (!rows.length) return card("Patterns", note("No pattern speaks for the likeness of these pairs."));
  const parts = rows.map((row) => row.contribution);
  const list = rows.map(({ pattern: text, contribution, a, b, shared }) => scored(
    pattern(text),
    shared ? "both pairs" : a?.alternate || b?.alternate ? "by an alternate" : "one pair",
    contribution,
    parts,
    () => [a, b].filter(Boolean).map(passages),
  ));
  list[0].open = true;
  return card("Patterns",
    h("div.patterns", list),
    note("X is a pair's first member, Y its second, and * any word. Open a pattern for its passages. ",
      `All other patterns add ${decimal(remainder)} to the mean of the cosines.`),
  );
}

function passages({ pair, alternate, count, query, passages: hits }) {
  const link = h("a", { href: address("search", { query }) }, counted(count, "phrase"));
  return h("div.passages", h("h3", alternate ? `${pair} (an alternate)` : pair, link), hits.map(excerpt));
}

export const alternates = (working) =>
  card("Alternates",
    working.alternates.map(alternatesOf),
    note("An alternate is a pair with one member replaced by a near synonym. ",
      "Those that the corpus uses most are kept, and add their phrases."),
  );

function alternatesOf(rows) {
  const kept = rows.filter((row) => row.fate === "kept").length;
  const headers = ["Pair", "Thesaurus", "Windows", "Phrases", "Fate"];
  const line = ({ pair, score, frequency, phrases, fate }) =>
    h(phrases == null ? "tr.dropped" : "tr",
      h("th", { scope: "row" }, pair),
      [decimal(score), whole(frequency), whole(phrases), fate].map((text) => h("td", text)));
  const [original] = rows;
  const summary = `${counted(original.phrases, "phrase")}, ${kept} of ${rows.length - 1} kept`;
  return disclosure(
    [h("span.pair", original.pair), h("span.aside", summary)],
    () => [
      table("table.figures", `Alternates of ${original.pair}`, headers, rows.map(line)),
      note("Thesaurus is how near the synonym is. Windows are short stretches of text that hold both members."),
    ],
  );
}
