// The two views that rank pairs by their likeness to examples.

import { post } from "../api.js";
import { bar, card, counted, decimal, disclosure, h, note } from "../dom.js";
import { explain } from "../explanation.js";
import { pairs } from "../forms.js";

const asked = (form) => ({ examples: pairs(form.get("examples")), method: form.get("method") });

export async function complete(form) {
  return card("Best first", ranking(await post("complete", { ...asked(form), pair: form.get("pair") })));
}

export async function neighbours(form) {
  const answer = await post("neighbours", { ...asked(form), limit: Number(form.get("limit")) });
  const save = h("button.quiet", { onclick: () => download(answer.results) }, "Download TSV");
  return card("Best first", answer.results.length > 0 && save, ranking(answer));
}

function ranking({ results, reason, method }) {
  if (reason) return note(`Nothing was found: ${reason}.`);
  const scores = results.map((result) => result.score);
  const row = ({ pair, written, score, example, evidence }) => disclosure(
    [
      h("span.pair", written),
      h("span.aside", counted(evidence.phrases, "phrase")),
      bar(score, scores),
      h("span.number", decimal(score)),
    ],
    () => explain(example, pair, method),
  );
  return [h("div.ranking", results.map(row)), note("Open a pair for the evidence.")];
}

function download(results) {
  // As `lra neighbours --tsv` writes it: a spreadsheet must not run a word as a formula.
  function cell(word) {
    const inert = word.replace(/^[=+\-@]/, "'$&");
    return inert.includes('"') ? `"${inert.replaceAll('"', '""')}"` : inert;
  }
  const rows = results.map(({ pair, score, evidence }) =>
    [...pair.split(":").map(cell), score, evidence.phrases]);
  const lines = [["word1", "word2", "score", "phrases"], ...rows].map((row) => `${row.join("\t")}\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: "text/tab-separated-values" }));
  h("a", { href, download: "neighbours.tsv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
