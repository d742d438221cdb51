// The methods that did not give the leading answer.

import { post } from "../server/api.js";
import { card, disclosure, h, later, note, warnings } from "./dom.js";
import { METHODS } from "./glossary.js";

/** A row for each. `said` gives the cells that sum an answer up, and `opened` its evidence. */
export function otherMethods(lead, route, body, said, opened) {
  async function row(method) {
    const name = h("span.term", h("b", method), h("span.aside", METHODS[method]));
    const answer = await post(route, { ...body, method }).catch((failure) => ({ failure }));
    if (answer.failure) return disclosure([name, h("span.aside", "failed")], () => note(answer.failure.message));
    return disclosure([name, said(answer)], async () => h("div.stack", warnings(answer.warnings), await opened(answer)));
  }
  // hybrid+encoder leads if it can run. Asking for it by name could start a download.
  const others = ["hybrid", "lra", "vsm"].filter((method) => method !== lead.method);
  return card("Other methods", h("div.others", later(() => Promise.all(others.map(row)))));
}

export const answeredBy = ({ method }) => [h("b", method), `, the most accurate method here: ${METHODS[method].replace(/^T/, "t")}.`];
