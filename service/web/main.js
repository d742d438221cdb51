// Showing the view that the address names.

import { draft, fill, prepare } from "./asking/forms.js";
import { example, forget } from "./server/corpus.js";
import { askForKey, takeFromAddress } from "./server/key.js";
import { poll, readiness, watch } from "./server/readiness.js";
import { h, note, notice } from "./showing/dom.js";
import { compare } from "./views/compare.js";
import { discover } from "./views/discover.js";
import { extract } from "./views/extract.js";
import { map } from "./views/map.js";
import { question } from "./views/question.js";
import { complete, neighbours } from "./views/ranking.js";
import { search } from "./views/search/search.js";
import { activity, drawActivity } from "./views/text/activity.js";
import { prepareAdding } from "./views/text/adding.js";
import { index } from "./views/text/index.js";

// A view takes the fields that were asked and its form, and gives the nodes of its result.
const views = { compare, question, complete, neighbours, extract, discover, map, search, index };
const sections = document.querySelectorAll("[data-view]");
const links = [...document.querySelectorAll("nav a[href^='#']")];
const result = document.querySelector("#result");
const announcement = document.querySelector("#announcement");
let latest = { name: null, failure: null };

const formOf = (name) => document.querySelector(`[data-view=${name}] form.ask`);
const viewOf = (hash) => hash.match(/^#?([^?]*)/)[1];

async function show() {
  if (takeFromAddress()) poll();
  const name = Object.hasOwn(views, viewOf(location.hash)) ? viewOf(location.hash) : "compare";
  if (location.hash.replace(/\?.*/s, "") !== `#${name}`) history.replaceState(null, "", `#${name}`);
  const hasMoved = latest.hash !== location.hash;
  enter(name);

  const turn = (latest = { name, hash: location.hash, wasReady: readiness()?.ready, failure: null });
  result.ariaBusy = "true";
  announcement.textContent = "Working…";
  let content;
  try {
    content = await answer(turn);
  } catch (error) {
    turn.failure = error;
    content = failed(error);
  }
  if (turn !== latest) return;
  const hadFocus = result.contains(document.activeElement);
  result.replaceChildren(h("div.stack", { tabindex: -1 }, content));
  if (hadFocus) result.firstChild.focus({ preventScroll: true });
  if (hasMoved) scrollTo(0, 0);
  result.ariaBusy = "false";
  announcement.textContent = turn.failure ? "" : "The result follows.";
}

/** An address with no fields stands for an example from the corpus. */
async function answer(turn) {
  const { name, hash } = turn;
  const form = formOf(name);
  let asked = new URLSearchParams(hash.slice(name.length + 2));
  if (form) fill(form, draft(name) ?? asked);
  if (form && !asked.size) {
    const fields = await example(name).catch((error) => (error.status === 422 ? null : Promise.reject(error)));
    if (!fields) return note("The corpus suggests no example. Type one of your own.");
    if (turn !== latest) return null;
    asked = new URLSearchParams(fields);
    if (!draft(name)) fill(form, asked);
  }
  return views[name](asked, form);
}

/** A view's link leads back to what was last asked in it. */
function enter(name) {
  for (const section of sections) section.hidden = section.dataset.view !== name;
  for (const link of links) {
    link.ariaCurrent = viewOf(link.hash) === name ? "page" : null;
    if (!link.ariaCurrent) continue;
    link.href = location.hash;
    document.title = `${link.text} · Latent Relational Analysis`;
  }
  if (name !== latest.name) result.replaceChildren();
}

function failed({ status, message }) {
  if (status === 0) {
    poll();
    return notice(message, " What you typed is kept, and the answer will appear here when it is back.");
  }
  const state = readiness();
  if (status !== 503 || state?.ready) return notice(message);
  const link = (text) => h("a", { href: "#index" }, text);
  if (state?.progress) {
    return notice("The server is still setting up. The answer will appear here when it is done. ", link("See the progress."));
  }
  return state?.words === 0 ? notice("There is no text yet. ", link("Add some.")) : notice(message);
}

function followServer(hasChanged) {
  drawActivity();
  if (hasChanged) forget();
  if (!readiness()) return;
  const status = latest.failure?.status;
  const mayWorkNow = status === 503 && (hasChanged || (readiness().ready && !latest.wasReady));
  if (status === 0) setTimeout((turn) => turn === latest && show(), 500, latest);
  else if (mayWorkNow || (hasChanged && latest.name === "index")) show();
}

async function unlock({ target }) {
  if (!target.matches("[data-unlock]") || !(await askForKey())) return;
  poll();
  if (latest.failure) show();
}

for (const name of Object.keys(views).filter(formOf)) prepare(name, formOf(name));
for (const select of document.querySelectorAll("select[name=method]")) {
  select.append(...["best", ...document.documentElement.dataset.methods.split(" ")].map((name) => new Option(name)));
}
prepareAdding();
document.querySelector("#sending").after(activity);
addEventListener("click", unlock);
takeFromAddress();
watch(followServer);
await poll();
addEventListener("hashchange", show);
show();
