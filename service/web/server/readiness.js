// Following /ready and the jobs, for the badge in the header and for views that wait on them.

import { counted } from "../showing/dom.js";
import { peek } from "./api.js";
import { jobEvents, recentJobs, refreshJobs } from "./jobs.js";

const badge = document.querySelector("#state");
const listeners = [];
let state = null;
let abilities = null;
let timer = null;
let polling = Promise.resolve();

/** The last answer of /ready, or null if the server was out of reach. */
export const readiness = () => state;

/** After each poll, `listener` is told whether the server can answer something else than before. */
export const watch = (listener) => listeners.push(listener);

/** Look now, and go on looking: often while anything is under way. Polls never overlap. */
export const poll = () => (polling = polling.then(look, look));

async function look() {
  clearTimeout(timer);
  await refreshJobs();
  const { answer } = await peek("ready");
  state = answer && "ready" in answer ? answer : null;
  const jobs = recentJobs() ?? [];
  const running = jobs.findLast((job) => !job.finished);
  const settled = state && !running && !state.progress && (state.reason ? state.ready || state.final : !state.stale);
  timer = setTimeout(poll, settled ? 5000 : 700);
  draw(running ? (running.progress ?? { stage: "Waiting" }) : state?.progress);

  const before = abilities;
  const last = jobs.find((job) => job.finished)?.id;
  abilities = String(state && [state.ready, state.words, state.stale, state.final, last]);
  for (const listener of listeners) listener(before !== null && abilities !== before);
}

function draw(progress) {
  badge.className = !state ? "down" : progress ? "busy" : state.ready ? "ready" : "down";
  if (!state) badge.textContent = "Offline";
  else if (progress) badge.textContent = `${progress.stage}…`;
  else badge.textContent = state.ready ? counted(state.words, "word") : "Not ready";
}

jobEvents.addEventListener("started", poll);
