// What the index holds, with the means to take it out again.

import { address } from "../../asking/forms.js";
import { forget, status } from "../../server/corpus.js";
import { start } from "../../server/jobs.js";
import { confirm } from "../../showing/confirm.js";
import { action, card, counted, disclosure, h, note, notice, whole } from "../../showing/dom.js";

const AT_ONCE = 50;

export async function index() {
  forget();
  const { words, passages, language, sources, model, classifiers, problem } = await status();
  if (!sources.length) return problem && notice(problem);
  const tile = ([name, value]) => card(name, h("p.figure", value));
  const figures = { Words: whole(words), Passages: whole(passages), Sources: whole(sources.length), Language: language };
  return [
    problem && notice(problem),
    h("div.tiles", Object.entries(figures).map(tile)),
    card("Sources", h("div.sources", some(byFolder(sources), folder))),
    card(["Model", action("Rebuild the model", () => start("build", {}))],
      h("p", model
        ? `Fitted on ${counted(model.rows / 2, "pair")} and ${counted(model.columns / 2, "pattern")}, in ${counted(model.k, "dimension")}.`
        : "There is none yet."),
      note("Questions about relations need the model, and searches do not. The server rebuilds it when the text changes."),
    ),
    classifiers.length > 0 && card("Saved relations", classifiers.map(saved)),
  ];
}

const byFolder = (sources) =>
  [...Map.groupBy(sources, (name) => name.match(name.startsWith("/") ? /^.+(?=\/)|^.*/ : /^[^/]*/)[0])];

/** The first rows of a list that may be very long, and a button for more. */
function some(items, row) {
  const rest = items.slice(AT_ONCE);
  const more = rest.length > 0
    && action(`Show more of the other ${whole(rest.length)}`, () => more.replaceWith(h("div", some(rest, row))));
  return [items.slice(0, AT_ONCE).map(row), more];
}

function folder([name, sources]) {
  if (sources.length === 1) return source(sources[0]);
  const all = counted(sources.length, "source");
  const removeAll = action(`Remove all ${all}`, () => remove(sources, `${all} of ${name}`));
  return disclosure([h("bdi", name), h("span.aside", all)], () => [some(sources, source), h("div.tools", removeAll)]);
}

const source = (name) =>
  h("div.heading.item", h("bdi", name), action("Remove", () => remove([name], name), { "aria-label": `Remove ${name}` }));

async function remove(sources, name) {
  const text = "The text leaves the index, which may hold the only copy of an upload. No file of yours is deleted.";
  if (await confirm(`Remove ${name}?`, text, "Remove")) await start("remove", { sources });
}

function saved({ name, labels, examples }) {
  async function drop() {
    if (await confirm(`Forget ${name}?`, "Its examples are deleted with it.", "Forget")) await start("forget", { name });
  }
  const link = (label, text) => h("a", { href: address("extract", { saved: name, label }) }, text);
  return h("div.heading.item",
    h("span.phrasings", labels.includes(name) ? link(name, name) : [name, labels.map((label) => link(label, label))]),
    h("span.aside", counted(examples, "pair")),
    action("Forget", drop, { "aria-label": `Forget ${name}` }),
  );
}
