// Matches in their context. Each opens to its wider text and its document's fields.

import { post } from "../../server/api.js";
import { action, counted, disclosure, h, whole } from "../../showing/dom.js";
import { direction, marked } from "../../showing/quotations.js";

export const concordance = {
  route: "search",
  options: (asked) => ({
    sort: asked.get("sort") ?? undefined,
    sample: Number(asked.get("sample")) || undefined,
    seed: Number(asked.get("seed")) || undefined,
    details: true,
  }),
  show({ count, hits }, asked) {
    const total = Math.min(count, Number(asked.get("sample")) || count);
    const shorten = shortener(hits.map((hit) => hit.document));
    return {
      title: (total < count ? `A sample of ${whole(total)} from ` : "") + counted(count, "match", "matches"),
      total,
      content: h("div.concordance", hits.map((hit) => line(hit, shorten(hit.document)))),
      remark: "Open a line for its wider text and its document's fields.",
    };
  },
};

/** Long names lose the start that they all share, and so keep what tells them apart. */
function shortener(names) {
  const distinct = [...new Set(names)];
  let shared = distinct.length > 1 ? distinct[0] : "";
  while (!distinct.every((name) => name.startsWith(shared))) shared = shared.slice(0, -1);
  const cut = shared.search(/[^\s/_-]*$/);
  return (name) => (cut > 12 ? `…${name.slice(cut)}` : name);
}

const oneLine = (text) => text.replace(/\s+/g, " ");

const line = ({ id, left, match, right, document }, name) => disclosure(
  [
    h("span.line", { dir: direction(left + match + right) },
      h("span.left", h("span", oneLine(left))),
      h("mark", match),
      h("span.right", oneLine(right)),
    ),
    h("cite", { title: document }, h("bdi", name)),
  ],
  () => wider(id, 1),
  "details.hit",
);

async function wider(id, reach) {
  const { document, metadata, before, text, after, start, end } = await post("passage", { id, before: reach, after: reach });
  const paragraph = (selector, text, content = text) => h(selector, { dir: direction(text) }, content);
  const field = ([name, value]) => [h("dt", name), h("dd", h("bdi", [value].flat().join("; ")))];
  const hasMore = Math.max(before.length, after.length) === reach && reach < 256;
  const shown = h("div.wider",
    h("div",
      before.map((each) => paragraph("p.around", each)),
      paragraph("p", text, marked(text, [start, end])),
      after.map((each) => paragraph("p.around", each)),
      hasMore && action("More text", async () => shown.replaceWith(await wider(id, 4 * reach))),
    ),
    h("dl.fields", Object.entries({ document, ...metadata }).map(field)),
  );
  return shown;
}
