// Calling the server, with a key if it wants one.

import { hasNewKey, key } from "./key.js";
import { reworded } from "./wording.js";

/** `status` is 0 if no answer came. */
class Failure extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

function unreachable() {
  throw new Failure("The server cannot be reached.", 0);
}

const posting = (body) => ({ method: "POST", body: JSON.stringify(body) });
const json = (response) => response.json().catch(unreachable);

export const get = async (route) => json(await call(route));
export const post = async (route, body) => json(await call(route, posting(body)));

/** All the rows of a list, as the server writes them. */
export const csv = async (route, body) =>
  (await call(`${route}?format=csv`, posting(body))).blob().catch(unreachable);

/** For polling. It asks for no key, and gives any answer with its status. */
export async function peek(route) {
  const response = await send(route).catch(() => null);
  return { status: response?.status, answer: await response?.json().catch(() => null) };
}

function send(route, options) {
  const headers = { "Content-Type": "application/json" };
  if (key()) headers.Authorization = `Bearer ${key()}`;
  return fetch(route, { ...options, headers }).catch(unreachable);
}

async function call(route, options) {
  const writes = route.startsWith("jobs");
  for (;;) {
    const offered = key();
    const response = await send(route, options);
    const { ok, status } = response;
    if (ok) return response;
    if (status === 401 || (status === 403 && writes)) {
      if (await hasNewKey(offered, writes)) continue;
      throw new Failure("This needs a key. Choose “Enter a key” at the top of the page.", status);
    }
    const detail = (await response.json().catch(() => null))?.detail;
    if (!detail && [502, 503].includes(status)) unreachable(); // A proxy answered in its place.
    throw new Failure(reworded(detail ?? `The server answered with status ${status}.`), status);
  }
}
