// What the methods and their modules are, in a line each.

export const METHODS = {
  "hybrid+encoder": "The paper's measure with word vectors and a language model",
  hybrid: "The paper's measure with word vectors and whole sentences",
  lra: "The paper's measure, from the short phrases that join each pair",
  vsm: "The paper's baseline, which counts fixed joining phrases",
};

export const MODULES = {
  lra: "The short phrases that join each pair",
  ppmi: "Those phrases, weighted by how telling they are",
  word_space: "What kinds of word the members are, and their topics",
  spelling: "Whether both pairs change a word in the same way",
  lexicon: "How the WordNet dictionary links each pair",
  context: "The words in each pair's sentences",
  encoder: "A language model's view of each pair alone",
  reader: "A language model's reading of each pair's sentences",
};

export const scale = (method) =>
  method.startsWith("hybrid") ? "Unrelated pairs score about 0" : "It is a cosine, so 1 is the most";
