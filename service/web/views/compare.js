import { pair } from "../asking/pasted.js";
import { post } from "../server/api.js";
import { decimal, h, note, warnings } from "../showing/dom.js";
import { explain, explanation } from "../showing/explanation.js";
import { scale } from "../showing/glossary.js";
import { answeredBy, otherMethods } from "../showing/methods.js";

export async function compare(asked) {
  const [a, b] = [pair(asked.get("a") ?? ""), pair(asked.get("b") ?? "")];
  const answer = await post("similarity", { a, b, method: "best", explain: true });
  const { similarity, percentile, method } = answer;
  const said = (other) => [h("span.aside", inWords(other)), h("span.number", decimal(other.similarity))];
  return [
    warnings(answer.warnings),
    h("section.card.lead",
      h("h2", h("bdi", a), " :: ", h("bdi", b)),
      h("p.figure", inWords(answer)),
      percentile != null && h("span.bar", { "--from": 0, "--length": percentile / 100 }),
      note(percentile != null && "Two pairs picked at random would come near 50%. ",
        similarity != null && ["The score is ", h("strong", decimal(similarity)), `. ${scale(method)}. `],
        "Answered by ", answeredBy(answer)),
    ),
    explanation(answer),
    otherMethods(answer, "similarity", { a, b }, said, (other) => explain(a, b, other.method)),
  ];
}

function inWords({ similarity, percentile }) {
  if (similarity == null) return "No score";
  if (percentile == null) return "No unrelated pairs to measure it against";
  if (percentile < 1) return "No more alike than unrelated pairs";
  // The unrelated pairs are a sample, which cannot speak for all of them.
  return `More alike than ${Math.min(99, Math.floor(percentile))}% of unrelated pairs`;
}
