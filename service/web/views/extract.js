// From examples to a table of pairs, which the user's marks improve.

import { address, changed, go } from "../asking/forms.js";
import { entries, pairs, retyped } from "../asking/pasted.js";
import { post } from "../server/api.js";
import { outcome, start } from "../server/jobs.js";
import { action, card, counted, decimal, h, note, warnings } from "../showing/dom.js";
import { download } from "../showing/download.js";
import { sentence } from "../showing/quotations.js";

const FEWEST_TO_SAVE = 5;
const NONE = "none of it"; // The label under which a saved relation keeps its wrong pairs.

// The marks that are not yet examples, for each question. They outlast a change of view.
const marksByQuestion = new Map();
// The server leaves examples out of its results, so the page keeps the rows that became examples.
const confirmed = new Map();

export async function extract(asked) {
  const right = pairs(asked.get("examples") ?? "", "example");
  const wrong = pairs(asked.get("wrong") ?? "", "wrong pair");
  const saved = right.pairs.length ? null : asked.get("saved");
  if (!right.pairs.length && !saved) throw new Error(["Give at least one example.", ...right.warnings].join(" "));
  const answer = await post("extract", {
    ...(saved ? { classifier: saved, label: asked.get("label") ?? saved } : { examples: right.pairs }),
    counterexamples: wrong.pairs,
    first: entries(asked.get("first") ?? ""),
    second: entries(asked.get("second") ?? ""),
    limit: Number(asked.get("limit") ?? 20),
  });
  const doubts = warnings(right.warnings, wrong.warnings, answer.warnings);
  const kept = right.pairs.map((pair) => confirmed.get(pair)).filter(Boolean);
  const results = [...kept, ...answer.results];
  if (!results.length) return [doubts, card("Nothing was found", note("Try other examples, or add more text."))];

  if (!marksByQuestion.has(String(asked))) {
    marksByQuestion.set(String(asked), new Map(kept.map(({ pair }) => [pair, "right"])));
  }
  const marks = marksByQuestion.get(String(asked));
  const shown = new Set(results.map(({ pair }) => retyped(pair)));
  const judged = (given, mark) => [
    ...given.pairs.filter((pair) => !shown.has(pair)),
    ...results.filter(({ pair }) => marks.get(pair) === mark).map(({ pair }) => retyped(pair)),
  ];
  const lesson = () => ({ right: judged(right, "right"), wrong: judged(wrong, "wrong") });

  function rankAgain() {
    for (const result of results) confirmed.set(retyped(result.pair), { ...result, score: null });
    const { right, wrong } = lesson();
    go(address("extract", changed(asked, { examples: right.join(", "), wrong: wrong.join(", ") })));
  }
  const save = download("extract.csv", ["word1", "word2", "score", "mark", "document", "text"], () =>
    results.flatMap(({ pair, first, second, score, passages }) =>
      passages.map(({ document, text }) => [first, second, score, marks.get(pair), document, text])));
  return [
    doubts,
    card([`${counted(results.length, "pair")}${saved ? ` for “${saved}”` : ""}`, action("Rank again", rankAgain), save],
      h("ol.extracted", results.map((result) => row(result, marks))),
      note(`Ranked by ${answer.method}. When you rank again, the pairs marked right become examples, `,
        "and pairs like the wrong ones sink."),
    ),
    !saved && saving(lesson),
  ];
}

function row({ pair, score, passages }, marks) {
  const buttons = ["right", "wrong"].map((mark) =>
    h("button.quiet.small", { value: mark, "aria-label": `${pair} is ${mark}`, onclick: () => toggle(mark) },
      mark === "right" ? "Right" : "Wrong"));
  const line = h("li",
    h("div.heading", h("span.pair", pair), h("span.number", score == null ? "an example" : decimal(score)), buttons),
    passages.map(sentence),
  );
  function draw() {
    line.className = marks.get(pair) ?? "";
    for (const button of buttons) button.ariaPressed = String(marks.get(pair) === button.value);
  }
  function toggle(mark) {
    marks.set(pair, marks.get(pair) === mark ? null : mark);
    draw();
  }
  draw();
  return line;
}

function saving(lesson) {
  const name = h("input", { "aria-label": "Name of the relation", placeholder: "Its name", maxlength: 100 });
  const said = h("div", { role: "status" });
  async function save() {
    const { right, wrong } = lesson();
    const label = name.value.trim();
    if (!label) throw new Error("Give the relation a name.");
    if (right.length < FEWEST_TO_SAVE) {
      throw new Error(`A relation needs ${FEWEST_TO_SAVE} examples or pairs marked right, and this has ${right.length}.`);
    }
    const examples = [...right.map((pair) => ({ pair, label })), ...wrong.map((pair) => ({ pair, label: NONE }))];
    const taught = await outcome(await start("teach", { name: label, examples }));
    const link = h("a", { href: address("extract", { saved: label }) }, label);
    said.replaceChildren(h("div",
      note("Saved as ", link, `, from ${counted(taught.examples, "pair")}. “Your text” lists it.`),
      warnings(taught.warnings.filter((warning) => !warning.includes(NONE))),
    ));
  }
  return card("Save this relation",
    h("div.tools", name, action("Save", save)),
    note("The server keeps the examples and your marks as a classifier, which replaces one of the same name."),
    said,
  );
}
