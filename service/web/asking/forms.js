// The address holds what was asked: #compare?a=quart:volume&b=… It is in the fragment, so that it
// reaches no access log. What was typed since is a draft, which the tab keeps.

import { prepareFilter, showConditions } from "./filters.js";

export const address = (view, fields) =>
  `#${view}?${new URLSearchParams(fields)}`.replaceAll("%3A", ":");

/** The same fields, but for some. */
export function changed(fields, changes) {
  const copy = new URLSearchParams(fields);
  for (const [name, value] of Object.entries(changes)) copy.set(name, value);
  return copy;
}

/** Ask, even if it is what was asked last. */
export function go(target) {
  if (target !== location.hash) history.pushState(null, "", target);
  dispatchEvent(new Event("hashchange"));
}

const fieldsOf = (form) => new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));

/** What was typed into a view and not sent, while the address was the present one. */
export function draft(view) {
  const kept = JSON.parse(sessionStorage.getItem(`draft ${view}`));
  return kept?.at === location.hash ? new URLSearchParams(kept.fields) : null;
}

export function prepare(view, form) {
  form.querySelectorAll("[data-filter]").forEach(prepareFilter);
  form.addEventListener("input", () => {
    const kept = { at: location.hash, fields: String(fieldsOf(form)) };
    sessionStorage.setItem(`draft ${view}`, JSON.stringify(kept));
  });
  form.addEventListener("change", ({ target }) => {
    reveal(form);
    if (target.name && target.matches("[data-sends] :is(select, [type=radio])")) form.requestSubmit();
  });
  form.addEventListener("keydown", (event) => {
    const sends = event.key === "Enter" && !event.shiftKey && !event.isComposing;
    if (sends && event.target.matches("textarea")) {
      event.preventDefault();
      form.requestSubmit();
    }
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    sessionStorage.removeItem(`draft ${view}`);
    go(address(view, fieldsOf(form)));
  });
}

/** Show fields in the form. A control that they leave out has its default. */
export function fill(form, fields) {
  for (const filter of form.querySelectorAll("[data-filter]")) {
    showConditions(filter, fields.getAll(filter.dataset.filter));
  }
  for (const control of form.querySelectorAll("[name]:not([type=checkbox])")) {
    const value = fields.get(control.name);
    if (control.type === "radio") control.checked = value ? value === control.value : control.defaultChecked;
    else if (control.matches("select")) choose(control, value);
    else control.value = value ?? control.defaultValue;
    if (value) control.closest("details")?.setAttribute("open", "");
  }
  reveal(form);
}

/** The corpus's own options may not have come yet. */
function choose(select, value) {
  if (value && ![...select.options].some((option) => option.value === value)) select.add(new Option(value));
  if (value) select.value = value;
  else select.selectedIndex = 0;
}

/** A part that is only for some tabs is hidden on the others, and sends nothing. */
function reveal(form) {
  for (const part of form.querySelectorAll("[data-for]")) {
    part.hidden = !part.dataset.for.split(" ").includes(form.elements.show.value);
    for (const control of [part, ...part.children]) control.disabled = part.hidden;
  }
}
