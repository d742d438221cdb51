import { address } from "../asking/forms.js";
import { retyped } from "../asking/pasted.js";
import { relations } from "../server/corpus.js";
import { card, counted, h, note, warnings } from "../showing/dom.js";
import { download } from "../showing/download.js";
import { pattern } from "../showing/quotations.js";

const EXAMPLES = 5;

export async function discover() {
  const answer = await relations();
  const save = download("discover.csv", ["patterns", "pairs", "size"], () =>
    answer.relations.map(({ patterns, pairs, size }) => [patterns.join("; "), pairs.join("; "), size]));
  return [
    warnings(answer.warnings),
    answer.relations.length > 0 && card([counted(answer.relations.length, "relation"), save],
      h("ol.relations", answer.relations.map(relation)),
      note("Each is a group of pairs that the same phrases join, in a sample of the corpus. ",
        "X is a pair's first member, and Y its second."),
    ),
  ];
}

function relation({ patterns, pairs, size }) {
  const examples = pairs.slice(0, EXAMPLES).map(retyped).join(", ");
  return h("li",
    h("div", h("p.phrasings", patterns.slice(0, 3).map(pattern)), h("p.aside", pairs.join(", "))),
    h("span.aside", counted(size, "pair")),
    h("a", { href: address("extract", { examples }) }, "Extract more"),
  );
}
