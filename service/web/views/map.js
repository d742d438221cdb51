import { entries } from "../asking/pasted.js";
import { post } from "../server/api.js";
import { card, decimal, h, note, scored, warnings } from "../showing/dom.js";
import { download } from "../showing/download.js";
import { explain } from "../showing/explanation.js";

export async function map(asked) {
  const [source, target] = [entries(asked.get("source") ?? ""), entries(asked.get("target") ?? "")];
  const answer = await post("map", { source, target, method: asked.get("method") ?? "best" });
  if (answer.reason) return [warnings(answer.warnings), card("No mapping", note(`${answer.reason}.`))];

  const { terms, method } = answer;
  const scores = terms.map((term) => term.score);
  const isGuess = (term) => term.uncertain || term.score == null;
  const row = (term) => scored(
    h("span", h("span.pair", h("bdi", term.source), h("span.arrow", " → "), h("bdi", term.target)),
      isGuess(term) && h("span.tag", "a guess")),
    term.runner_up && ["runner-up: ", h("bdi", term.runner_up)],
    term.score,
    scores,
    () => evidence(term, method),
  );
  const over = [
    ...source.filter((term) => !terms.some((mapped) => mapped.source === term)),
    ...target.filter((term) => !terms.some((mapped) => mapped.target === term)),
  ];
  const save = download("map.csv", ["source", "target", "score", "guess", "runner_up"], () =>
    terms.map((term) => [term.source, term.target, term.score, isGuess(term), term.runner_up]));
  const search = answer.exact ? "of all mappings" : "that a heuristic search found";
  return [warnings(answer.warnings), card(["Mapping", save],
    h("div.ranking", terms.map(row)),
    over.length > 0 && note(`Left over: ${over.join(", ")}.`),
    note(`The total similarity by ${method} is ${decimal(answer.score)}, the highest ${search}. `,
      "The runner-up is a term's match in the best mapping that changes it. Where that mapping is nearly as good, ",
      "or the term has no evidence, the match is a guess. Open a row for its strongest link."),
  )];
}

async function evidence({ strongest }, method) {
  if (!strongest) return note("It has no evidence.");
  const { source, target, score } = strongest;
  return h("div.stack",
    note(`Its strongest link is ${source} :: ${target}, which scores ${decimal(score)}.`),
    await explain(source, target, method),
  );
}
