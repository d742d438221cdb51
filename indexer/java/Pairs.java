package indexer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;

/**
 * Steps through a batch of pairs, and for each through the passages where its members are close.
 *
 * <p>LRA asks about a word with many partners, so a member's postings are decoded once a batch.
 * Only a member far commoner than its partners is skipped through instead.
 */
final class Pairs {
  private static final int SKIP_COST = 24; // One skip takes as long as decoding this many passages.
  private static final int MOST_KEPT = 1 << 22;

  final Spans a = new Spans(), b = new Spans();
  int passage;

  private final StringTokenizer lines;
  private final Compiler compiler;
  private final Chosen chosen;
  private final Deadline deadline;
  private final int widestGap;
  private final Map<String, Member> members = new HashMap<>();
  private int kept;

  private Member rarer, commoner;
  private boolean rarerIsA;
  private Places few, many;
  private int i, j;

  /** Each two lines of the program are the phrases A and B of a pair. */
  Pairs(byte[] program, int widestGap, Compiler compiler, Chosen chosen, Deadline deadline) {
    this.lines = new StringTokenizer(new String(program, StandardCharsets.UTF_8), "\n");
    this.widestGap = widestGap;
    this.compiler = compiler;
    this.chosen = chosen;
    this.deadline = deadline;
  }

  boolean nextPair() throws IOException {
    if (!lines.hasMoreTokens()) return false;
    if (kept > MOST_KEPT) {
      members.clear();
      kept = 0;
    }
    Member first = member(lines.nextToken()), second = member(lines.nextToken());
    rarerIsA = first.passages <= second.passages;
    rarer = rarerIsA ? first : second;
    commoner = rarerIsA ? second : first;
    few = rarer.everywhere();
    many = commoner.beside(few);
    i = j = 0;
    deadline.spend(few.size);
    return true;
  }

  /** Sets `passage`, and `a` and `b` to all the members' matches in it. */
  boolean nextPassage() {
    int reach = widestGap + Math.max(rarer.length, commoner.length);
    for (; (i = few.nextShared(i, many)) < few.size; i++) {
      long place = few.values[i];
      if ((j = many.seek(j, place - reach)) == many.size) break;
      if (many.values[j] > place + reach || !chosen.has(Places.passage(place))) continue;
      passage = Places.passage(place);
      i = few.fill(rarerIsA ? a : b, i, rarer.length);
      j = many.fill(rarerIsA ? b : a, j, commoner.length);
      return true;
    }
    return false;
  }

  private Member member(String phrase) throws IOException {
    Member member = members.get(phrase);
    if (member == null) members.put(phrase, member = new Member(phrase));
    return member;
  }

  private final class Member {
    final String phrase;
    final int length;
    final long passages;
    private Matcher unused;
    private Places listed;
    private long skips;

    Member(String phrase) throws IOException {
      this.phrase = phrase;
      this.unused = matcher();
      this.length = unused instanceof Phrase several ? several.length : 1;
      this.passages = unused.cost();
    }

    Places everywhere() throws IOException {
      if (listed == null) {
        listed = matcher().list();
        kept += listed.size;
        deadline.spend(listed.size);
      }
      return listed;
    }

    /** At least its places in the partner's passages. */
    Places beside(Places partner) throws IOException {
      skips += partner.size;
      if (listed != null || skips * SKIP_COST >= passages) return everywhere();
      Matcher matcher = matcher();
      Places places = new Places(0);
      for (int at = 0, last = -1; at < partner.size; at++) {
        int p = Places.passage(partner.values[at]);
        if (p != last) places.add(last = p, matcher.in(p));
      }
      return places;
    }

    private Matcher matcher() throws IOException {
      Matcher matcher = unused != null ? unused : compiler.read(phrase).next();
      unused = null;
      return matcher;
    }
  }
}
