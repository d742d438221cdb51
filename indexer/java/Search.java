package indexer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * The loops over the chosen passages of one shard. Each takes a batch and returns rows of ints, so
 * that a search crosses JNI once. Positions count words from the start of the shard.
 */
final class Search {
  private static final int FEW_NEAR = 4096;

  private final Postings shard;
  private final int[] starts;
  private final Chosen chosen;
  private final Deadline deadline;

  Search(Postings shard, byte[] chosen, long stopAt) {
    this.shard = shard;
    this.starts = shard.starts;
    this.chosen = new Chosen(chosen);
    this.deadline = new Deadline(stopAt);
  }

  /** (occurrences, passages) of each word in a space-separated list. */
  byte[] frequencies(byte[] words) throws IOException {
    Ints out = new Ints();
    TermsEnum dictionary = shard.terms.iterator();
    PostingsEnum postings = null;
    for (String word : new String(words, StandardCharsets.UTF_8).split(" ")) {
      int occurrences = 0;
      int passages = 0;
      boolean found = dictionary.seekExact(new BytesRef(word));
      if (found && chosen.isAll()) {
        occurrences = (int) dictionary.totalTermFreq();
        passages = dictionary.docFreq();
      } else if (found) {
        postings = dictionary.postings(postings, PostingsEnum.FREQS);
        for (int p = chosen.next(postings); p != Matcher.END; p = chosen.next(postings)) {
          occurrences += postings.freq();
          passages++;
        }
      }
      out.add(occurrences);
      out.add(passages);
    }
    return out.bytes();
  }

  /** (matches, passages with a match) of each query. */
  byte[] counts(byte[] program, byte[] operands) throws IOException {
    Ints out = new Ints();
    for (Compiler queries = compile(program, operands); queries.hasNext(); ) {
      Matcher query = queries.next();
      int matches = 0;
      int passages = 0;
      for (int p = chosen.next(query, 0); p != Matcher.END; p = chosen.next(query, p + 1)) {
        int found = query.in(p).size;
        deadline.spend(found);
        matches = Math.addExact(matches, found);
        if (found > 0) passages++;
      }
      out.add(matches);
      out.add(passages);
    }
    return out.bytes();
  }

  /** (passage, matches) of each passage with a match. */
  byte[] passages(byte[] program, byte[] operands) throws IOException {
    Ints out = new Ints();
    Matcher query = compile(program, operands).next();
    for (int p = chosen.next(query, 0); p != Matcher.END; p = chosen.next(query, p + 1)) {
      int found = query.in(p).size;
      deadline.spend(found);
      if (found == 0) continue;
      out.add(p);
      out.add(found);
    }
    return out.bytes();
  }

  /**
   * (passage, position, length) of a run of a query's matches, clipped to their passages. The run
   * starts `skip` matches after the start of passage `first`.
   */
  byte[] matches(byte[] program, byte[] operands, int first, int skip, int limit)
      throws IOException {
    Ints out = new Ints();
    Matcher query = compile(program, operands).next();
    for (int p = first; limit > 0 && (p = chosen.next(query, p)) != Matcher.END; p++) {
      Spans spans = query.in(p);
      deadline.spend(spans.size);
      for (int i = skip; i < spans.size && limit > 0; i++, limit--) {
        int from = starts[p] + Math.max(spans.first[i], 0);
        out.add(p, from, Math.min(starts[p] + spans.last[i] + 1, starts[p + 1]) - from);
      }
      skip = Math.max(0, skip - spans.size);
    }
    return out.bytes();
  }

  /**
   * How often each of `size` types stands at one of the offsets from a match: -1 before it, 1 after
   * it. The rows are (type, count >> 31, the count's low 31 bits), and a type may have several.
   */
  byte[] near(byte[] program, byte[] operands, byte[] offsetBytes, int size) throws IOException {
    int[] offsets = Ints.from(offsetBytes);
    Ints out = new Ints();
    long[] counts = {}; // A table of every type costs more than a rare word's whole search.
    int listed = 0;
    Tokens.Reader tokens = shard.tokens.reader();
    Matcher query = compile(program, operands).next();
    for (int p = chosen.next(query, 0); p != Matcher.END; p = chosen.next(query, p + 1)) {
      Spans spans = query.in(p);
      deadline.spend(spans.size);
      if (spans.size == 0) continue;
      int length = starts[p + 1] - starts[p];
      int[] types = tokens.read(starts[p], length);
      for (int offset : offsets) {
        // A window that hangs over an end has nothing beyond it, as if it were clipped.
        int[] edges = offset < 0 ? spans.first : spans.last;
        for (int i = 0; i < spans.size; i++) {
          int at = edges[i] + offset;
          if (at < 0 || at >= length) continue;
          if (listed == FEW_NEAR) {
            counts[types[at]]++;
          } else {
            out.add(types[at], 0, 1);
            if (++listed == FEW_NEAR) counts = new long[size];
          }
        }
      }
    }
    for (int type = 0; type < counts.length; type++) {
      long count = counts[type];
      if (count > 0) out.add(type, (int) (count >> 31), (int) count & Integer.MAX_VALUE);
    }
    return out.bytes();
  }

  /** For each pair of phrases A and B, the windows that hold an A and, apart from it, a B. */
  byte[] windows(byte[] program, int width) throws IOException {
    Ints out = new Ints();
    Spans forward = new Spans(), backward = new Spans(), either = new Spans(), all = new Spans();
    for (Pairs pairs = pairs(program, width); pairs.nextPair(); ) {
      int windows = 0;
      while (pairs.nextPassage()) {
        Spans a = pairs.a, b = pairs.b;
        either.oneOf(forward.followedBy(a, b), backward.followedBy(b, a));
        windows = Math.addExact(windows, all.windowsAround(either, width).size);
      }
      out.add(windows);
    }
    return out.bytes();
  }

  /**
   * For the i-th pair of phrases, every A and B with fewest to most words between them, as
   * (2i if the A comes first and 2i + 1 if not, position of the gap, length of the gap).
   */
  byte[] gaps(byte[] program, int fewest, int most) throws IOException {
    Ints out = new Ints();
    Pairs pairs = pairs(program, most);
    for (int row = 0; pairs.nextPair(); row += 2) {
      while (pairs.nextPassage()) {
        addGaps(pairs.a, pairs.b, fewest, most, row, starts[pairs.passage], out);
        addGaps(pairs.b, pairs.a, fewest, most, row + 1, starts[pairs.passage], out);
      }
    }
    return out.bytes();
  }

  /**
   * For the i-th pair of phrases, where an A and a B have at most `reach` words between them, and
   * no nearer A or B. Only the first `each` places of each order and distance are listed, as
   * (2i if the A comes first and 2i + 1 if not, distance, passage, position in the passage).
   */
  byte[] meetings(byte[] program, int reach, int each) throws IOException {
    Ints out = new Ints();
    Spans met = new Spans();
    Pairs pairs = pairs(program, reach);
    for (int row = 0; pairs.nextPair(); row += 2) {
      int[][] seen = new int[2][reach + 1];
      for (int room = 2 * each * (reach + 1); room > 0 && pairs.nextPassage(); ) {
        Spans a = pairs.a, b = pairs.b;
        if (a.size == 0 || b.size == 0) continue;
        int words = a.last[0] - a.first[0] + b.last[0] - b.first[0] + 2;
        for (int order = 0; order < 2; order++) {
          met.followedBy(order == 0 ? a : b, order == 0 ? b : a);
          for (int i = 0; i < met.size; i++) {
            int distance = met.last[i] - met.first[i] + 1 - words;
            if (distance > reach || seen[order][distance]++ >= each) continue;
            room--;
            out.add(row + order);
            out.add(distance, pairs.passage, met.first[i]);
          }
        }
      }
    }
    return out.bytes();
  }

  private static void addGaps(Spans a, Spans b, int fewest, int most, int row, int base, Ints out) {
    for (int i = 0, nearest = 0; i < a.size; i++) {
      int gap = a.last[i] + 1;
      while (nearest < b.size && b.first[nearest] - gap < fewest) nearest++;
      for (int j = nearest; j < b.size && b.first[j] - gap <= most; j++) {
        out.add(row, base + gap, b.first[j] - gap);
      }
    }
  }

  private Compiler compile(byte[] program, byte[] operands) throws IOException {
    String text = new String(program, StandardCharsets.UTF_8);
    return new Compiler(shard, operands, deadline).read(text);
  }

  private Pairs pairs(byte[] program, int widestGap) throws IOException {
    Compiler compiler = new Compiler(shard, new byte[0], deadline);
    return new Pairs(program, widestGap, compiler, chosen, deadline);
  }
}
