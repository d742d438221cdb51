package indexer;

import java.io.IOException;

/**
 * A sequence of CQL: an automaton over the types of a passage's tokens. From each start it takes
 * the shortest match, unless that lies inside an earlier one.
 *
 * <p>Every match holds one of the `anchor` types. Where those are rare, `lead` gives the passages
 * of their words from the postings. Otherwise it is null, and every passage is read.
 */
final class Sequence extends Matcher {
  /** It is entered by a token whose type is in `types`, a bit for each. State 0 is the start. */
  record State(int[] types, boolean accepts, int[] next) {}

  private final State[] states;
  private final int[] anchor;
  private final Matcher lead;
  private final Tokens.Reader tokens;
  private final int[] starts;
  private final Deadline deadline;
  private final long[] enteredAt; // The step at which each state was last tried.
  private long step;
  private int[] active, entered;

  Sequence(State[] states, int[] anchor, Matcher lead, Postings shard, Deadline deadline)
      throws IOException {
    this.states = states;
    this.anchor = anchor;
    this.lead = lead;
    this.tokens = shard.tokens.reader();
    this.starts = shard.starts;
    this.deadline = deadline;
    this.enteredAt = new long[states.length];
    this.active = new int[states.length];
    this.entered = new int[states.length];
  }

  @Override
  int next(int target) throws IOException {
    if (target >= starts.length - 1) return END;
    return lead == null ? target : lead.advance(target);
  }

  @Override
  Spans match(int passage) throws IOException {
    int length = starts[passage + 1] - starts[passage];
    int[] types = tokens.read(starts[passage], length);
    deadline.spend(length);
    spans.clear();
    for (int at = 0; at < length; at++) {
      if (has(anchor, types[at])) spans.add(at, at);
    }
    if (spans.size == 0 || states.length == 2) return spans; // One token is its own anchor.
    int lastAnchor = spans.first[spans.size - 1];
    spans.clear();
    for (int from = 0, covered = -1; from <= lastAnchor; from++) {
      int to = shortest(types, from, length);
      if (to > covered) spans.add(from, covered = to);
    }
    return spans;
  }

  /** Where the shortest match from a position ends, or -1. */
  private int shortest(int[] types, int from, int length) {
    active[0] = 0;
    for (int at = from, size = 1; at < length && size > 0; at++) {
      int count = 0;
      step++;
      for (int i = 0; i < size; i++) {
        for (int next : states[active[i]].next) {
          if (enteredAt[next] == step) continue;
          enteredAt[next] = step;
          if (!has(states[next].types, types[at])) continue;
          if (states[next].accepts) return at;
          entered[count++] = next;
        }
      }
      if (count > 0) deadline.spend(count);
      int[] spare = active;
      active = entered;
      entered = spare;
      size = count;
    }
    return -1;
  }

  private static boolean has(int[] bits, int type) {
    return (bits[type >> 5] >> type & 1) != 0;
  }
}
