package indexer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** Turns the programs that indexer/query/tree.py writes into matchers, one after another. */
final class Compiler {
  private static final int FEW = 16;

  private final TermsEnum terms;
  private final int[] starts;
  private final Deadline deadline;
  private StringTokenizer program;

  Compiler(TermsEnum terms, int[] starts, Deadline deadline) {
    this.terms = terms;
    this.starts = starts;
    this.deadline = deadline;
  }

  Compiler read(String program) {
    this.program = new StringTokenizer(program, " ");
    return this;
  }

  boolean hasNext() {
    return program.hasMoreTokens();
  }

  Matcher next() throws IOException {
    String kind = program.nextToken();
    int size = Integer.parseInt(program.nextToken());
    if (kind.equals("WINDOW")) return new Window(size, starts);
    if (kind.equals("PHRASE")) return phrase(size);
    Matcher chain = next();
    for (int i = 1; i < size; i++) {
      chain = new Operation(Operation.Kind.valueOf(kind), chain, next(), deadline);
    }
    return chain;
  }

  private Matcher phrase(int length) throws IOException {
    List<Matcher> words = new ArrayList<>();
    int[] offsets = new int[length];
    for (int offset = 0; offset < length; offset++) {
      String slot = program.nextToken();
      if (slot.equals("*")) continue;
      offsets[words.size()] = offset;
      words.add(slot.endsWith("*") ? prefix(slot) : oneOf(slot.split("\\|")));
    }
    if (length == 1 && words.size() == 1) return words.get(0);
    return new Phrase(words.toArray(Matcher[]::new), offsets, length, starts);
  }

  private Matcher oneOf(String[] words) throws IOException {
    List<PostingsEnum> found = new ArrayList<>();
    for (String word : words) {
      if (!terms.seekExact(new BytesRef(word))) continue;
      found.add(terms.postings(null, PostingsEnum.POSITIONS));
    }
    return new FewWords(found.toArray(PostingsEnum[]::new));
  }

  private Matcher prefix(String slot) throws IOException {
    BytesRef prefix = new BytesRef(slot.substring(0, slot.length() - 1));
    List<PostingsEnum> found = new ArrayList<>();
    BytesRef term = terms.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : terms.term();
    for (; isUnder(term, prefix) && found.size() < FEW; term = terms.next()) {
      found.add(terms.postings(null, PostingsEnum.POSITIONS));
    }
    if (!isUnder(term, prefix)) return new FewWords(found.toArray(PostingsEnum[]::new));

    ManyWords many = new ManyWords(starts);
    for (PostingsEnum word : found) many.add(word);
    for (PostingsEnum word = null; isUnder(term, prefix); term = terms.next()) {
      deadline.spend(terms.docFreq());
      many.add(word = terms.postings(word, PostingsEnum.POSITIONS));
    }
    return many;
  }

  private static boolean isUnder(BytesRef term, BytesRef prefix) {
    return term != null && StringHelper.startsWith(term, prefix);
  }
}
