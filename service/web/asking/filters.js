// Choosing documents by their fields. A condition is written as in a command: year=1850..1869.

import { h } from "../showing/dom.js";

let fields = [];

/** A request's `where`. A field that is given twice may have either value. */
export function where(conditions) {
  const wanted = Object.create(null);
  for (const condition of conditions) {
    const [, field, value] = condition.match(/^([^=]*)=?(.*)$/s);
    const [, from, to] = value.match(/^([\d.:T+-]*?)\s*\.\.\s*([\d.:T+-]*)$/) ?? [];
    (wanted[field] ??= []).push(from || to ? { from: from || null, to: to || null } : value);
  }
  return conditions.length ? wanted : undefined;
}

/** Each condition is a ticked box of the form, named as its fieldset is. */
export function showConditions(filter, conditions) {
  const box = (value) => h("input", { type: "checkbox", name: filter.dataset.filter, value, checked: "" });
  filter.querySelector(".chips").replaceChildren(...conditions.map((each) => h("label", box(each), h("bdi", each))));
}

export function prepareFilter(filter) {
  const name = filter.dataset.filter;
  const field = h("select", { "aria-label": "Field", "data-fields": "", onchange: () => suggest(filter) });
  const value = h("input", { "aria-label": "Value", list: `${name}-values` });
  filter.append(field, value, h("datalist", { id: `${name}-values` }), h("button.quiet", "Add"), h("div.chips"));
  filter.querySelector(".chips").addEventListener("change", () => filter.form.requestSubmit());
  // Whichever button sends the form, a value that was typed counts.
  filter.form.addEventListener("submit", () => {
    if (filter.disabled || !value.value.trim()) return;
    const ticked = [...filter.querySelectorAll(".chips :checked")].map((box) => box.value);
    showConditions(filter, [...new Set([...ticked, `${field.value}=${value.value.trim()}`])]);
    value.value = "";
  });
}

/** Offer the corpus's fields in every list of them. */
export function offerFields(form, described) {
  if (fields === described) return;
  fields = described;
  const names = new Set([...fields.map(({ name }) => name), "document"]);
  for (const select of form.querySelectorAll("[data-fields]")) {
    const chosen = select.value;
    const fixed = [...select.querySelectorAll("[data-fixed]")];
    select.replaceChildren(...fixed, ...[...names].map((name) => new Option(name)));
    if (names.has(chosen) || fixed.some((option) => option.value === chosen)) select.value = chosen;
  }
  form.querySelectorAll("[data-filter]").forEach(suggest);
}

function suggest(filter) {
  const field = fields.find(({ name }) => name === filter.querySelector("select").value);
  const isRange = field && !field.kinds.includes("text") && !field.kinds.includes("boolean");
  filter.querySelector("input").placeholder = isRange ? `${field.least}..${field.greatest}` : "value";
  filter.querySelector("datalist").replaceChildren(...(field?.values ?? []).map(({ value }) => new Option(value)));
}
