package indexer;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * The loops over one shard's Lucene index. Each takes a batch and returns rows of ints, so that a
 * search crosses JNI once. Positions count words from the start of the shard.
 */
public final class Postings {
  private final DirectoryReader reader;
  private final Terms terms;
  private final int[] starts;

  public Postings(String folderUri, byte[] passageStarts) throws IOException {
    starts = Ints.from(passageStarts);
    reader = DirectoryReader.open(FSDirectory.open(Path.of(URI.create(folderUri))));
    if (reader.leaves().size() != 1
        || reader.maxDoc() != starts.length - 1
        || reader.getSumTotalTermFreq(Passages.FIELD) != starts[starts.length - 1]) {
      reader.close();
      throw new IOException("the Lucene index does not hold the shard's passages");
    }
    terms = Terms.getTerms(reader.leaves().get(0).reader(), Passages.FIELD);
  }

  void close() throws IOException {
    reader.close();
  }

  /** (occurrences, passages) of each word in a space-separated list. */
  byte[] frequencies(byte[] words) throws IOException {
    Ints out = new Ints();
    TermsEnum dictionary = terms.iterator();
    for (String word : new String(words, StandardCharsets.UTF_8).split(" ")) {
      boolean found = dictionary.seekExact(new BytesRef(word));
      out.add(found ? (int) dictionary.totalTermFreq() : 0);
      out.add(found ? dictionary.docFreq() : 0);
    }
    return out.bytes();
  }

  /** (matches, passages with a match) of each query. */
  byte[] counts(byte[] program, long stopAt) throws IOException {
    Ints out = new Ints();
    Deadline deadline = new Deadline(stopAt);
    for (Compiler queries = compile(program, deadline); queries.hasNext(); ) {
      Matcher query = queries.next();
      int matches = 0;
      int passages = 0;
      for (int p = query.advance(0); p != Matcher.END; p = query.advance(p + 1)) {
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

  /** (passage, position, length) of a run of a query's matches, clipped to their passages. */
  byte[] matches(byte[] program, int skip, int limit, long stopAt) throws IOException {
    Ints out = new Ints();
    Deadline deadline = new Deadline(stopAt);
    Matcher query = compile(program, deadline).next();
    for (int p = query.advance(0); p != Matcher.END && limit > 0; p = query.advance(p + 1)) {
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

  /** For each pair of phrases A and B, the windows that hold an A and, apart from it, a B. */
  byte[] windows(byte[] program, int width, long stopAt) throws IOException {
    Ints out = new Ints();
    Spans forward = new Spans(), backward = new Spans(), either = new Spans(), all = new Spans();
    for (Pairs pairs = pairs(program, width, stopAt); pairs.nextPair(); ) {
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
  byte[] gaps(byte[] program, int fewest, int most, long stopAt) throws IOException {
    Ints out = new Ints();
    Pairs pairs = pairs(program, most, stopAt);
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
  byte[] meetings(byte[] program, int reach, int each, long stopAt) throws IOException {
    Ints out = new Ints();
    Spans met = new Spans();
    Pairs pairs = pairs(program, reach, stopAt);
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

  private Compiler compile(byte[] program, Deadline deadline) throws IOException {
    String text = new String(program, StandardCharsets.UTF_8);
    return new Compiler(terms.iterator(), starts, deadline).read(text);
  }

  private Pairs pairs(byte[] program, int widestGap, long stopAt) throws IOException {
    Deadline deadline = new Deadline(stopAt);
    Compiler compiler = new Compiler(terms.iterator(), starts, deadline);
    return new Pairs(program, widestGap, compiler, deadline);
  }
}
