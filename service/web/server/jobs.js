// Starting jobs, and keeping up with them.

import { get, peek, post } from "./api.js";
import { key } from "./key.js";

const FINISHED_SHOWN = 5;
const ended = new Map();
let jobs = null;
let refusedKey = null;

/** Says "started" when the page has given the server a job. */
export const jobEvents = new EventTarget();

/** The unfinished jobs and the last few others, newest first. Null without the admin key. */
export const recentJobs = () => jobs;

export async function refreshJobs() {
  if (!key() || key() === refusedKey) return;
  const offered = key();
  const { status, answer } = await peek("jobs?limit=100");
  if (status === 401 || status === 403) [jobs, refusedKey] = [null, offered];
  if (status !== 200 || !answer) return;
  const finished = answer.jobs.filter((job) => job.finished).slice(0, FINISHED_SHOWN);
  for (const { id } of finished.filter(({ id }) => !ended.has(id))) {
    const whole = await peek(`jobs/${id}`); // The list leaves results out.
    if (whole.status === 200) ended.set(id, whole.answer);
  }
  jobs = answer.jobs
    .filter((job) => !job.finished || finished.includes(job))
    .map((job) => ended.get(job.id) ?? job);
}

export async function start(kind, body) {
  const job = await post(`jobs/${kind}`, body);
  jobEvents.dispatchEvent(new Event("started"));
  return job;
}

export const cancel = ({ id }) => post(`jobs/${id}/cancel`, {});

/** A job's result, once it has one. */
export async function outcome(job) {
  while (!job.finished) {
    await new Promise((resolve) => setTimeout(resolve, 400));
    job = await get(`jobs/${job.id}`);
  }
  if (job.state !== "succeeded") throw new Error(job.error ?? "The job was cancelled.");
  return job.result;
}
