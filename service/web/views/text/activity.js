// What the server is doing, and what its last jobs came to. It keeps itself up to date.

import { cancel, recentJobs } from "../../server/jobs.js";
import { poll, readiness } from "../../server/readiness.js";
import { capitalised, reworded } from "../../server/wording.js";
import { action, card, counted, disclosure, h, note, notice, whole } from "../../showing/dom.js";

const KINDS = {
  upload: "Adding files",
  index: "Adding documents",
  remove: "Removing text",
  build: "Rebuilding the model",
  teach: "Saving a relation",
  forget: "Forgetting a relation",
  extract: "Extracting pairs",
  evaluate: "Scoring a method",
};
const FATES = { added: "added", replaced: "replaced", unchanged: "unchanged", duplicates: "already there under another name", removed: "removed" };
const MOST_OPEN = 10;

const own = h("div.own");
const list = h("ol.jobs");
const locked = note("To add text or see jobs, open the private link that the server printed when it started, or ",
  h("button.link", { type: "button", "data-unlock": "" }, "enter its admin key"), ".");
let drawn = new Map();

export const activity = card("Activity", own, locked, list);

export function drawActivity() {
  const { ready, stale, progress, reason } = readiness() ?? { reason: "The server cannot be reached." };
  const isFailure = reason && !progress && !reason.startsWith("there is no index");
  redraw(own, [ready, stale, progress, reason], () => [
    ready && h("p", "Ready to answer."),
    stale && note("The model was fitted before the text last changed. It still answers."),
    reason && (isFailure ? notice(reworded(reason)) : h("p", `${capitalised(reason)}.`)),
    progress && meter(progress),
  ]);
  const jobs = recentJobs();
  locked.hidden = jobs !== null;
  // A row lasts as long as its job's state, so that a button is not replaced under the pointer.
  const rows = new Map((jobs ?? []).map((job) => {
    const key = `${job.id} ${job.state}`;
    const row = drawn.get(key) ?? jobRow(job);
    if (!job.finished) redraw(row.lastChild, job.progress, () => job.progress && meter(job.progress));
    return [key, row];
  }));
  if (String([...rows.keys()]) !== String([...drawn.keys()])) list.replaceChildren(...rows.values());
  drawn = rows;
}

function redraw(place, facts, content) {
  if (place.dataset.facts === JSON.stringify(facts)) return;
  place.dataset.facts = JSON.stringify(facts);
  place.replaceChildren(h("div", content()));
}

export function meter({ stage, done, total }) {
  const amount = total ? `${whole(done)} of ${whole(total)}` : done > 0 && whole(done);
  const bar = h("progress", total ? { value: done, max: total } : {});
  return h("label.meter", amount ? `${stage}: ${amount}` : stage, bar);
}

function jobRow(job) {
  const { kind, state, created, error, result } = job;
  return h("li",
    h("div.heading",
      h("b", KINDS[kind] ?? kind),
      h("span.aside", `${new Date(created).toLocaleString()}, ${state}`),
      ["queued", "running"].includes(state) && action("Cancel", () => cancel(job).finally(poll)),
    ),
    h("div", error && h("p.notice", reworded(error)), result?.notices && change(result)),
  );
}

function change(result) {
  const fates = Object.entries(FATES).filter(([fate]) => result[fate].length)
    .map(([fate, said]) => `${counted(result[fate].length, "source")} ${said}`);
  if (result.bad_records) fates.push(`${counted(result.bad_records, "bad record")} skipped`);
  return [
    h("p", `${fates.join(", ") || "No change"}. The index had ${counted(result.words, "word")} after it.`),
    listed("notice", result.notices.map(reworded)),
    unread(result.unread),
  ];
}

export const unread = (files) => listed("unread file", files.map(({ file, reason }) => `${file}: ${reworded(reason)}`));

function listed(noun, lines) {
  if (!lines.length) return null;
  const row = disclosure(h("span", counted(lines.length, noun)), () => h("ul.lines", lines.map((line) => h("li", line))));
  row.open = lines.length <= MOST_OPEN;
  return row;
}
