// What the methods and their modules are, in a line each.

export const METHODS = {
  "hybrid+encoder": "The paper's measure with word vectors and a language model",
  hybrid: "The paper's measure with word vectors and whole sentences",
  lra: "The paper's measure, from the short phrases that join each pair",
  vsm: "The paper's baseline, which counts fixed joining phrases",
};

export const MODULES = {
  lra: "The short phrases that join each pair",
  ppmi: "The joining phrases, weighted by rarity",
  word_space: "The members' kinds and topics",
  spelling: "A like change of form",
  lexicon: "How the WordNet dictionary links each pair",
  context: "The words in each pair's sentences",
  encoder: "A language model's view of each pair alone",
  reader: "A language model's view of the pairs in sentences",
};

export const scale = (method) =>
  method.startsWith("hybrid") ? "Unrelated pairs score about 0" : "It is a cosine, so 1 is the most";
