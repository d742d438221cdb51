import { post } from "../api.js";
import { card, counted, h, note, whole } from "../dom.js";
import { address } from "../forms.js";

const PAGE = 20;

export async function search(form, fields) {
  const query = form.get("query");
  const offset = Number(fields.get("offset") ?? 0);
  const { count, hits, warnings } = await post("search", { query, offset, limit: PAGE });
  const page = (text, offset) => h("a", { href: address("search", { query, offset }) }, text);
  return card(counted(count, "match", "matches"),
    warnings.map((warning) => note(warning)),
    h("ol.concordance", hits.map(line)),
    count === 0 && note("The corpus does not have it."),
    h("p.pages",
      offset > 0 && page("← Previous", Math.max(0, offset - PAGE)),
      hits.length > 0 && h("span.aside", `${whole(offset + 1)} to ${whole(offset + hits.length)}`),
      offset + PAGE < count && page("Next →", offset + PAGE),
    ),
  );
}

const oneLine = (text) => text.replace(/\s+/g, " ");

const line = ({ left, match, right, document }) =>
  h("li", { title: left + match + right },
    h("span.left", h("span", oneLine(left))),
    h("mark", match),
    h("span.right", oneLine(right)),
    h("cite", { title: document }, document),
  );
