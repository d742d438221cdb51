import { pairs } from "../asking/pasted.js";
import { post } from "../server/api.js";
import { h, note, scored, warnings } from "../showing/dom.js";
import { explain } from "../showing/explanation.js";
import { answeredBy, otherMethods } from "../showing/methods.js";

export async function question(asked) {
  // A whole question may be pasted into either field.
  const [head, rest] = [pairs(asked.get("stem") ?? "", "entry of the stem"), pairs(asked.get("choices") ?? "", "choice")];
  if (!head.pairs.length && head.warnings.length) {
    throw new Error(`The stem, “${asked.get("stem")}”, is not a pair. Write it as in mason:stone.`);
  }
  const [stem, ...choices] = [...head.pairs, ...rest.pairs];
  if (!choices.length) throw new Error(["Give a stem and at least one choice.", ...rest.warnings].join(" "));
  const answer = await post("analogy", { stem, choices, method: "best" });
  return [
    warnings(head.warnings, rest.warnings, answer.warnings),
    h("section.card.lead",
      h("h2", h("bdi", answer.evidence.pair), " is most like"),
      h("p.figure", verdict(answer)),
      ranked(answer),
      note("Open a choice for its evidence. Answered by ", answeredBy(answer)),
    ),
    otherMethods(answer, "analogy", { stem, choices }, (other) => h("span.pair", verdict(other)), ranked),
  ];
}

const verdict = ({ answer, tied, choices }) =>
  tied.length ? `A tie: ${tied.map((place) => choices[place].pair).join(", ")}` : (answer ?? "No answer");

const likelihood = (chance) =>
  `${chance > 0.99 ? "over 99" : chance < 0.01 ? "under 1" : Math.round(100 * chance)}% likely`;

function ranked({ choices, index, reason, method, evidence }) {
  const scores = choices.map((choice) => choice.score);
  function row({ pair, score, probability }, place) {
    const remark = score == null ? "no score" : likelihood(probability);
    const line = scored(h("span.pair", pair), remark, score, scores, () => explain(evidence.pair, pair, method));
    line.classList.toggle("best", place === index);
    return line;
  }
  return h("div", reason && note(`${reason}.`), h("div.ranking.choices", choices.map(row)));
}
