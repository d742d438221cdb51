// The form that adds text: dropped or chosen files, a folder, or what was pasted.

import { forget, status } from "../../server/corpus.js";
import { start } from "../../server/jobs.js";
import { readiness } from "../../server/readiness.js";
import { confirm } from "../../showing/confirm.js";
import { h, notice } from "../../showing/dom.js";
import { meter, unread } from "./activity.js";
import { chosen, dropped, encoded, packed } from "./files.js";

const section = document.querySelector("[data-view=index]");
const form = section.querySelector("#adding");
const said = section.querySelector("#sending");
const { pasted, title } = form.elements;

export function prepareAdding() {
  pasted.value = sessionStorage.getItem("pasted") ?? "";
  pasted.addEventListener("input", keepPasted);
  for (const input of form.querySelectorAll("[type=file]")) {
    input.addEventListener("change", () => {
      add(chosen(input.files));
      input.value = "";
    });
  }
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    // A name that is used again replaces its text, so the default is a new one each time.
    const name = title.value.trim() || `pasted ${new Date().toLocaleString("sv")}`;
    if (!(await add([{ name: `${name.replace(/\.txt$/, "")}.txt`, file: new Blob([pasted.value]) }]))) return;
    pasted.value = title.value = "";
    keepPasted();
  });
  // Anywhere on the page, or the browser would leave it to show the file.
  for (const type of ["dragover", "dragleave", "drop"]) addEventListener(type, dragged);
}

function keepPasted() {
  try {
    sessionStorage.setItem("pasted", pasted.value);
  } catch {
    sessionStorage.removeItem("pasted"); // It is too long for the tab's storage, but stays in the form.
  }
}

function dragged(event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  form.classList.toggle("over", event.type === "dragover" && !section.hidden);
  if (event.type === "drop" && !section.hidden) add(dropped(event.dataTransfer));
}

/** Says whether the server has taken all of it. */
async function add(files) {
  let left = [];
  try {
    const { batches, unsent } = packed(await files);
    left = unsent;
    if (!batches.length && !unsent.length) throw new Error("There are no files in that.");
    const starter = batches.length ? await aboutStarter() : {};
    if (starter) await send(batches, { ...options(), ...starter });
    said.replaceChildren(h("div", unread(left)));
    return Boolean(starter) && !left.length;
  } catch (error) {
    said.replaceChildren(h("div", notice(error.message), unread(left)));
    return false;
  }
}

async function send(batches, options) {
  const progress = { stage: "Sending files", done: 0, total: batches.flat().length };
  for (const batch of batches) {
    said.replaceChildren(meter(progress));
    await start("upload", { ...options, files: await Promise.all(batch.map(encoded)) });
    progress.done += batch.length;
  }
}

function options() {
  const given = [...form.querySelectorAll(".options [name]")]
    .map((control) => [control.name, control.type === "checkbox" ? control.checked : control.value.trim()]);
  return Object.fromEntries(given.filter(([, value]) => value));
}

/** Null if the user thinks better of it. Unless they say so, the starter corpus is never dropped. */
async function aboutStarter() {
  forget();
  const { default_starter, sources } = await status();
  const isComing = !sources.length && readiness()?.progress; // The server is installing it just now.
  if (!default_starter && !isComing) return { keep_starter: true };
  const choice = await confirm("Replace the starter corpus?",
    "Replace it to have counts and examples from your text alone. Keep it to give relations more evidence.",
    "Replace it", "Keep both");
  return choice ? { keep_starter: choice === "Keep both" } : null;
}
