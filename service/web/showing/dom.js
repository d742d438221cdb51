// Building the page. A string only ever becomes a text node or an attribute's value.

import { reworded } from "../server/wording.js";

/** h("p.note", {title: "…"}, "text", [nodes]). False and null children are left out. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name.startsWith("--")) element.style.setProperty(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

export function decimal(value, digits = 3) {
  const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return value == null ? "–" : value.toLocaleString("en", places).replace("-", "−");
}
export const whole = (value) => decimal(value, 0);
export const counted = (value, noun, plural = `${noun}s`) =>
  `${whole(value)} ${value === 1 ? noun : plural}`;

export const note = (...text) => h("p.note", text);
export const notice = (...text) => h("p.notice", { role: "alert" }, text);

/** `title` is its text, or that and the buttons that stand beside it. */
export function card(title, ...content) {
  const [text, ...tools] = [title].flat();
  return h("section.card", h("div.heading", h("h2", text), tools), content);
}

/** Whatever makes an answer less than it seems. */
export function warnings(...lists) {
  const all = [...new Set(lists.flat())];
  return all.length > 0 && h("ul.warnings", { "aria-label": "Warnings" }, all.map((text) => h("li", reworded(text))));
}

/** A button that waits for its work, and says beside itself why that failed. */
export function action(label, work, attributes = {}) {
  let failure = null;
  async function run() {
    failure?.remove();
    button.disabled = true;
    try {
      await work();
    } catch (error) {
      button.parentElement?.append((failure = notice(error.message)));
    }
    button.disabled = false;
  }
  const button = h("button.quiet.small", { type: "button", onclick: run, ...attributes }, label);
  return button;
}

/** A bar for `value`, on a scale that holds 0 and all of `values`. */
export function bar(value, values) {
  const low = Math.min(0, ...values);
  const span = Math.max(0, ...values) - low || 1;
  const from = (Math.min(0, value) - low) / span;
  return h("span.bar", { "--from": from, "--length": Math.abs(value) / span });
}

/** A table that scrolls by itself, by keyboard too, where the screen is too narrow for it. */
export function table(selector, label, headers, rows) {
  const head = h("thead", h("tr", headers.map((text) => h("th", { scope: "col" }, text))));
  const region = { role: "region", "aria-label": label, tabindex: 0 };
  return h("div.scroll", region, h(selector, head, h("tbody", rows)));
}

/** Put what `content` gives into `place`, or else why it failed. Says whether it came. */
export async function load(place, content) {
  place.replaceChildren(note("Looking…"));
  try {
    place.replaceChildren(h("div", await content()));
    return true;
  } catch (error) {
    place.replaceChildren(notice(error.message));
    return false;
  }
}

/** A part of a result that the rest does not wait for. */
export function later(content) {
  const place = h("div");
  load(place, content);
  return place;
}

/** A row that opens, and only then asks `content` for what it holds. */
export function disclosure(summary, content, selector = "details.row") {
  const body = h("div.opened");
  let filled = false;
  async function fill() {
    if (filled || !details.open) return;
    filled = true;
    filled = await load(body, content);
  }
  const details = h(selector, { ontoggle: fill }, h("summary", summary), body);
  return details;
}

/** A row with a name, a remark and a score among `scores`, which opens to its evidence. */
export const scored = (name, remark, score, scores, content) =>
  disclosure([name, h("span.aside", remark), bar(score, scores), h("span.number", decimal(score))], content);
