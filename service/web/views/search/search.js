// One query and one filter, seen in several ways.

import { offerFields, where } from "../../asking/filters.js";
import { address, changed } from "../../asking/forms.js";
import { asQuery, isPlain } from "../../asking/query.js";
import { post } from "../../server/api.js";
import { status } from "../../server/corpus.js";
import { card, h, note, notice, warnings, whole } from "../../showing/dom.js";
import { downloadAll } from "../../showing/download.js";
import { concordance } from "./concordance.js";
import { chart, collocates, documents, frequencies, keywords, words } from "./lists.js";

// A tab has a `route`, the `options` that it adds to the request, and a way to `show` the answer.
// That gives a `title`, the `total` of rows in the whole list, the `content` and a `remark`.
const TABS = { concordance, frequencies, collocates, chart, documents, words, keywords };
const PAGE = 20;

export async function search(asked, form) {
  offerFields(form, (await status()).fields);
  const tab = Object.hasOwn(TABS, asked.get("show")) ? TABS[asked.get("show")] : concordance;
  const typed = asked.get("query") ?? "";
  const body = { where: where(asked.getAll("where")), ...tab.options(asked) };
  if (!tab.needsNoQuery) body.query = asQuery(typed);
  if (body.query === "") return card("Nothing to look for", note("Type a word or a phrase."));
  if (tab === keywords && !body.where) {
    return card("Keywords", note("Choose some documents with the filter above, to see the words that are typical of them."));
  }

  const size = tab.rows ?? PAGE;
  const offset = Math.max(0, Number(asked.get("offset")) || 0);
  let answer;
  try {
    answer = await post(tab.route, tab.isWhole ? body : { ...body, offset, limit: size });
  } catch (error) {
    if (error.status !== 422) throw error;
    return mistake(error.message, asked);
  }
  const { title, total, content, remark } = tab.show(answer, asked, offset);
  return [
    warnings(answer.warnings, answer.count === 0 ? await absent(typed) : []),
    card([title, total > 0 && downloadAll(tab.route, body)],
      answer.read_as && h("p.aside.read", "Read as ", h("code", h("bdi", answer.read_as))),
      total > 0 ? [content, pages(asked, offset, size, total), note(remark)]
        : note(body.where ? "The chosen documents have none." : "The corpus has none."),
    ),
  ];
}

/** The server points at the place on two more lines, and may know what was meant. */
function mistake(message, asked) {
  const [problem, ...pointer] = message.split("\n");
  const [said, meant] = problem.split(/(?<=Did you mean this\? )/);
  return notice(said,
    meant && h("a", { href: address("search", changed(asked, { query: meant })) }, meant),
    pointer.length > 0 && h("code.pointer", pointer.join("\n")));
}

/** A warning for each plain word that is nowhere in the corpus. */
async function absent(typed) {
  const all = isPlain(typed) ? typed.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)) : [];
  const { results } = await post("count", { queries: all.map(asQuery) }).catch(() => ({ results: [] }));
  return all.filter((_, place) => results[place]?.count === 0).map((word) => `“${word}” does not occur in the corpus.`);
}

function pages(asked, offset, size, total) {
  const link = (text, offset) => h("a", { href: address("search", changed(asked, { offset })) }, text);
  return (total > size || offset > 0) && h("p.pages",
    offset > 0 && link("← Previous", Math.max(0, Math.min(offset, total) - size)),
    offset < total && h("span.aside", `${whole(offset + 1)} to ${whole(Math.min(offset + size, total))} of ${whole(total)}`),
    offset + size < total && link("Next →", offset + size),
  );
}
