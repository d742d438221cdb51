// What the server holds, and an opening example for each view that suits it.

import { get, post } from "./api.js";

const STARTER = {
  compare: { a: "bird:wing", b: "fish:fin" },
  question: { stem: "mile:distance", choices: "day:night, pound:weight, bee:honey, friction:heat, oak:tree" },
  complete: { examples: "mason:stone", pair: "carpenter:?" },
  neighbours: { examples: "oak:tree, salmon:fish, sparrow:bird" },
  extract: { examples: "oak:tree, salmon:fish, sparrow:bird" },
  map: { source: "bird, wing, air, fly", target: "water, swim, fish, fin" },
  search: { query: "made of *" },
};

const known = new Map();

function once(name, ask) {
  if (!known.has(name)) {
    known.set(name, ask());
    known.get(name).catch(() => known.delete(name));
  }
  return known.get(name);
}

/** For when the index or the model has changed. */
export const forget = () => known.clear();

export const status = () => once("status", () => get("status"));
export const relations = () => once("relations", () => post("discover", { limit: 30 }));

/** A view's fields, or null if the corpus suggests none. */
export async function example(view) {
  if (!STARTER[view]) return {};
  if ((await status()).sources.includes("starter")) return STARTER[view];
  if (view === "search") return commonWord();
  const found = (await relations()).relations.map(({ pairs }) => apart(pairs));
  const main = found.find((pairs) => pairs.length >= 3);
  if (!main) return null;
  const [a, b, c] = main;
  const others = found.filter((pairs) => pairs !== main).slice(0, 3).map(([pair]) => pair);
  const examples = [a, b, c].join(", ");
  return {
    compare: { a, b },
    question: { stem: a, choices: [b, ...others].sort().join(", ") },
    complete: { examples: a, pair: `${b.split(":")[0]}:?` },
    neighbours: { examples },
    extract: { examples },
    map: { source: a.replace(":", ", "), target: b.split(":").reverse().join(", ") },
  }[view];
}

/** The pairs that share no term with an earlier one. */
function apart(pairs) {
  const seen = new Set();
  return pairs.filter((pair) => {
    const terms = pair.toLowerCase().split(":");
    return !terms.some((term) => seen.has(term)) && terms.every((term) => seen.add(term));
  });
}

/** In most languages, a long one is more likely to say what the text is about. */
async function commonWord() {
  const { words } = await once("words", () => post("words", { limit: 100 }));
  const word = words.find(({ text }) => text.length > 6) ?? words[0];
  return word ? { query: word.text } : null;
}
