// The tabs whose answer is a table of figures.

import { where } from "../../asking/filters.js";
import { address } from "../../asking/forms.js";
import { bar, counted, decimal, h, table, whole } from "../../showing/dom.js";

const ROWS = 50;

const fine = (value) => decimal(value, 2);
const unit = (asked) => ({ by: asked.get("unit") ?? undefined });

/** `columns` are [heading, key, format]. The first has a bar, since the rows are judged by it. */
function figures(heading, rows, name, columns) {
  const [[, lead]] = columns;
  const values = rows.map((row) => row[lead]);
  const line = (row) => h("tr",
    h("th", { scope: "row" }, h("bdi", name(row))),
    h("td.plot", bar(row[lead], values)),
    columns.map(([, key, format = whole]) => h("td", format(row[key]))));
  return table("table.list", heading, [heading, "", ...columns.map(([title]) => title)], rows.map(line));
}

function toLines(asked, text, query, conditions = asked.getAll("where")) {
  const fields = [["query", query], ...conditions.map((each) => ["where", each])];
  return h("a", { href: address("search", fields) }, text);
}

/** A word or a phrase, which leads to its own lines. */
function wording(asked, text, written) {
  const by = asked.get("unit");
  const literal = (word) => word.replace(/[.*+?^${}()|[\]\\"]/g, "\\$&");
  if (by === "word") return toLines(asked, text, `="${text.replaceAll('"', '""')}"`);
  if (by) return toLines(asked, text, text.split(" ").map((word) => `[${by}="${literal(word)}"]`).join(" "));
  return toLines(asked, written, `"${text}"`);
}

export const frequencies = {
  route: "group",
  rows: ROWS,
  options: (asked) => ({ ...unit(asked), details: true }),
  show: ({ count, distinct, groups }, asked) => ({
    title: `${counted(distinct, "form")} in ${counted(count, "match", "matches")}`,
    total: distinct,
    content: figures("Match", groups, (row) => wording(asked, row.text, row.written), [["Count", "count"]]),
    remark: "The different wordings of the matches. A * in the query shows what fills its place.",
  }),
};

export const collocates = {
  route: "collocates",
  rows: ROWS,
  options: (asked) => ({
    ...unit(asked),
    left: Number(asked.get("left") ?? 4),
    right: Number(asked.get("right") ?? 4),
    measure: asked.get("measure") ?? undefined,
    details: true,
  }),
  show: ({ distinct, measure, collocates: rows }, asked) => ({
    title: counted(distinct, "collocate"),
    total: distinct,
    content: figures("Word", rows, (row) => wording(asked, row.word, row.written), [
      [measure === "pmi" ? "PMI" : "Log-Dice", "score", fine], ["Near a match", "count"], ["In all", "frequency"],
    ]),
    remark: "Collocates are the words that stand near the matches at least twice. " + (measure === "pmi"
      ? "PMI (pointwise mutual information) is 0 at chance, and 1 more for each doubling. It favours rare words."
      : "Log-Dice is 14 for words that only occur together, and 1 less for each halving."),
  }),
};

export const chart = {
  route: "count",
  rows: ROWS,
  isWhole: true,
  options: (asked) => ({ by: asked.get("by") ?? "source", step: asked.get("step") ?? undefined }),
  show: ({ count, groups }, asked, offset) => ({
    title: `${counted(count, "match", "matches")} by ${asked.get("by") ?? "source"}`,
    total: groups.length,
    content: figures("Value", groups.slice(offset, offset + ROWS), (row) => String(row.value ?? "(none)"), [
      ["Per million", "per_million", fine], ["Matches", "count"], ["Words", "words"],
    ]),
    remark: "The bars are matches per million words, so that parts of different sizes can be compared.",
  }),
};

export const documents = {
  route: "documents",
  rows: ROWS,
  options: () => ({}),
  show: ({ count, distinct, documents: rows }, asked) => ({
    title: `${counted(count, "match", "matches")} in ${counted(distinct, "document")}`,
    total: distinct,
    content: figures("Document", rows,
      ({ document }) => toLines(asked, document, asked.get("query"), [...asked.getAll("where"), `document=${document}`]),
      [["Matches", "count"], ["Words", "words"], ["Per million", "per_million", fine]]),
    remark: "Choose a document to see its lines.",
  }),
};

export const words = {
  route: "words",
  rows: ROWS,
  needsNoQuery: true,
  options: (asked) => ({ ...unit(asked), n: Number(asked.get("n") ?? 1) }),
  show: ({ size, distinct, words: rows }, asked) => ({
    title: `${counted(distinct, "item")} in ${counted(size, "word")}`,
    total: distinct,
    content: figures("Item", rows, (row) => wording(asked, row.text, row.written), [
      ["Count", "count"], ["Per million", "per_million", fine], ["Documents", "documents"], ["Dispersion", "dispersion", fine],
    ]),
    remark: "Dispersion (Rosengren's S) is 1 for an item that is spread evenly over the documents, and near 0 for one that keeps to a few.",
  }),
};

export const keywords = {
  route: "keywords",
  rows: ROWS,
  needsNoQuery: true,
  options: (asked) => ({ ...unit(asked), against: where(asked.getAll("against")) }),
  show: ({ size, against_size, distinct, keywords: rows }, asked) => ({
    title: `${counted(distinct, "keyword")} of ${counted(size, "word")} against ${whole(against_size)}`,
    total: distinct,
    content: figures("Word", rows, (row) => wording(asked, row.word, row.written), [
      ["Log-likelihood", "log_likelihood", fine], ["Log ratio", "log_ratio", fine], ["Here", "count"], ["There", "against_count"],
    ]),
    remark: "Log-likelihood is how sure it is that the chosen documents use a word more. "
      + "Log ratio is by how much: 1 is twice as often, and 2 is four times.",
  }),
};
