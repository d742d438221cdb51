// The two views that rank pairs by their likeness to examples.

import { pairs } from "../asking/pasted.js";
import { post } from "../server/api.js";
import { card, counted, h, note, scored, warnings } from "../showing/dom.js";
import { download } from "../showing/download.js";
import { explain } from "../showing/explanation.js";

export const complete = (asked) => ranking("complete", asked, { pair: asked.get("pair") ?? "" });
export const neighbours = (asked) => ranking("neighbours", asked, { limit: Number(asked.get("limit") ?? 20) });

async function ranking(route, asked, body) {
  const examples = pairs(asked.get("examples") ?? "", "example");
  if (!examples.pairs.length) throw new Error(["Give at least one example.", ...examples.warnings].join(" "));
  const answer = await post(route, { ...body, examples: examples.pairs, method: asked.get("method") ?? "best" });
  const { results, reason, method } = answer;
  const doubts = warnings(examples.warnings, answer.warnings);
  if (reason) return [doubts, card("Nothing was found", note(`${reason}.`))];

  const scores = results.map((result) => result.score);
  const row = ({ pair, score, example, evidence }) =>
    scored(h("span.pair", pair), counted(evidence.phrases, "phrase"), score, scores, () => explain(example, pair, method));
  const save = download(`${route}.tsv`, ["word1", "word2", "score", "phrases"], () =>
    results.map(({ pair, score, evidence }) => [...pair.split(":"), score, evidence.phrases]));
  return [doubts, card(["Best first", save],
    h("div.ranking", results.map(row)),
    note(`Ranked by ${method}. Open a pair to compare it with its nearest example.`),
  )];
}
