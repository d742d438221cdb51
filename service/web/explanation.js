// The working behind one similarity: cosines, patterns with their passages, and alternates.

import { post } from "./api.js";
import { bar, card, counted, decimal, disclosure, h, note, table, whole } from "./dom.js";
import { address } from "./forms.js";

/** As the routes do, it explains the VSM by itself and every other method by LRA. */
export async function explain(a, b, scoredBy) {
  const method = scoredBy === "vsm" ? "vsm" : "lra";
  const { explanation, reason } = await post("similarity", { a, b, method, explain: true });
  const alternatesCard = method === "lra" && card("Alternates", explanation.alternates.map(alternates));
  if (reason) {
    const why = note(`For ${method.toUpperCase()}, ${reason}.`);
    return h("div.explanation", card("No evidence", why), alternatesCard);
  }
  return h("div.explanation",
    h("div.stack", heatMap(explanation), alternatesCard),
    patterns(explanation),
  );
}

function heatMap({ cosines: { rows, columns, values, averaged }, similarity, method }) {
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
    method === "vsm"
      ? note("The VSM has no alternates, so its similarity is this one cosine.")
      : note("Each pair and its alternates, against the other's. The outlined cells average to ",
        h("strong", decimal(similarity)), ", the LRA similarity."),
  );
}

function breakable(pair) {
  const [a, b] = pair.split(":");
  return [`${a}:`, h("wbr"), b];
}

function patterns({ patterns: rows, remainder }) {
  const parts = rows.map((row) => row.contribution);
  const list = rows.map(({ pattern, contribution, a, b, shared }) => disclosure(
    [
      h("span.pattern", pattern.split(/([XY])/).map((part, n) => (n % 2 ? h("b", part) : part))),
      h("span.aside", shared ? "both pairs" : a?.alternate || b?.alternate ? "by an alternate" : "one pair"),
      bar(contribution, parts),
      h("span.number", decimal(contribution)),
    ],
    () => h("div", [a, b].filter(Boolean).map(passages)),
  ));
  if (list.length) list[0].open = true;
  return card("Patterns",
    h("div.patterns", list),
    note(`Open a pattern for its passages. All other patterns add ${decimal(remainder)}.`),
  );
}

function passages({ pair, alternate, count, query, passages: hits }) {
  const link = h("a", { href: address("search", { query }) }, counted(count, "phrase"));
  return h("div.passages",
    h("h3", alternate ? `${pair} (an alternate)` : pair, link),
    hits.map(({ left, match, right, document }) =>
      h("blockquote", left, h("mark", match), right, " ", h("cite", document))),
  );
}

function alternates(rows) {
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
    () => table("table.figures", `Alternates of ${original.pair}`, headers, rows.map(line)),
  );
}
