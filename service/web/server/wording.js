// The server writes for programs and shells. This says the same in the page's own terms.

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

// What a field of a request is called, and what one of its items is.
const FIELDS = {
  a: ["the first pair"],
  b: ["the second pair"],
  stem: ["the stem"],
  pair: ["the pair"],
  query: ["the query"],
  name: ["the name"],
  where: ["the filter"],
  limit: ["“How many”"],
  body: ["what was sent"],
  choices: ["the choices", "choice"],
  example: ["the examples", "example"],
  examples: ["the examples", "example"],
  counterexamples: ["the wrong pairs", "wrong pair"],
  source: ["the source terms", "source term"],
  target: ["the target terms", "target term"],
  first: ["the first terms", "of the first terms"],
  second: ["the second terms", "of the second terms"],
  files: ["the files", "file"],
};
const FIELD = new RegExp(`(^|; )(${Object.keys(FIELDS).join("|")})(?:\\.(\\d+))?(?:\\.\\w+)?(?=:| \\()`, "g");

const PHRASES = [
  [/write "mason:stone" or \["mason", "stone"\]/g, "write two terms with a colon between, as in mason:stone"],
  [/List should have at least (\d+) items? after validation, not \d+/g, "give at least $1"],
  [/String should match pattern .*/g, "it has a character that is not allowed"],
  [/run `lra index starter`, or name your text/g, "add some under “Your text”"],
  [/run `lra build`/g, "choose “Rebuild the model” under “Your text”"],
  [/use where: --where /g, "add the filter "],
  [/\(?--skip-bad/g, (found) => found.replace("--skip-bad", "“Skip bad records”")],
  [/--strip-html/g, "“Strip HTML”"],
  [/--field/g, "“Text field”"],
  [/--passage/g, "the option “Passages”"],
];

export const nth = (place, noun) =>
  ORDINALS[place] ? `the ${ORDINALS[place]} ${noun}` : `${noun.replace(/^of /, "in ")} number ${place + 1}`;

export const capitalised = (text) => text.replace(/^(the|there|no|give)\b/, (word) => word[0].toUpperCase() + word.slice(1));

export function reworded(message) {
  const named = message.replace(FIELD, (_, before, field, place) => {
    const [whole, item] = FIELDS[field];
    return before + (place && item ? nth(Number(place), item) : whole);
  });
  return capitalised(PHRASES.reduce((text, [phrase, ours]) => text.replace(phrase, ours), named));
}
