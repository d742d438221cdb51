package indexer;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Turns the programs that indexer/query/program.py writes into matchers, one after another. Their
 * operands that differ from shard to shard come in order from indexer/shard/operands.py.
 */
final class Compiler {
  private static final int FEW = 16;

  private final Postings shard;
  private final ByteBuffer operands;
  private final TermsEnum terms;
  private final int[] starts;
  private final Deadline deadline;
  private StringTokenizer program;

  Compiler(Postings shard, byte[] operands, Deadline deadline) throws IOException {
    this.shard = shard;
    this.operands = ByteBuffer.wrap(operands).order(ByteOrder.LITTLE_ENDIAN);
    this.terms = shard.terms.iterator();
    this.starts = shard.starts;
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
    if (kind.equals("OPERAND")) return operands.getInt() == 0 ? new Listed(ints()) : sequence();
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

  private Matcher sequence() throws IOException {
    int[][] sets = new int[operands.getInt()][];
    for (int i = 0; i < sets.length; i++) sets[i] = ints();
    Sequence.State[] states = new Sequence.State[operands.getInt()];
    for (int i = 0; i < states.length; i++) {
      states[i] = new Sequence.State(sets[operands.getInt()], operands.getInt() == 1, ints());
    }
    boolean isRare = operands.getInt() == 1;
    if (isRare) return new Sequence(states, anyOf(text().split(" ")), shard, deadline);
    ManyWords anchor = new ManyWords(starts);
    deadline.spend(anchor.positions.length());
    shard.tokens.find(sets[0], anchor.positions);
    // With two states it is one token, which is its own anchor.
    return states.length == 2 ? anchor : new Sequence(states, anchor, shard, deadline);
  }

  private int[] ints() {
    int[] values = new int[operands.getInt()];
    operands.asIntBuffer().get(values);
    operands.position(operands.position() + 4 * values.length);
    return values;
  }

  private String text() {
    byte[] bytes = new byte[operands.getInt()];
    operands.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private Matcher anyOf(String[] words) throws IOException {
    if (words.length <= FEW) return oneOf(words);
    ManyWords many = new ManyWords(starts);
    PostingsEnum postings = null;
    for (String word : words) {
      if (!terms.seekExact(new BytesRef(word))) continue;
      deadline.spend(terms.docFreq());
      many.add(postings = terms.postings(postings, PostingsEnum.POSITIONS));
    }
    return many;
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
