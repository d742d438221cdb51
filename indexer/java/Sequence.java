package indexer;

import java.io.IOException;

/**
 * A sequence of CQL: an automaton over the types of a passage's tokens. From each start it takes
 * the shortest match, unless that lies inside an earlier one.
 *
 * <p>Every match holds a word that the `anchor` finds, so only its passages are read.
 */
final class Sequence extends Matcher {
  /** It is entered by a token whose type is in `types`, a bit for each. State 0 is the start. */
  record State(int[] types, boolean accepts, int[] next) {}

  private final State[] states;
  private final Matcher anchor;
  private final Tokens.Reader tokens;
  private final int[] starts;
  private final Deadline deadline;
  private final long[] enteredAt; // The step at which each state was last tried.
  private long step;
  private int[] active, entered;

  Sequence(State[] states, Matcher anchor, Postings shard, Deadline deadline) throws IOException {
    this.states = states;
    this.anchor = anchor;
    this.tokens = shard.tokens.reader();
    this.starts = shard.starts;
    this.deadline = deadline;
    this.enteredAt = new long[states.length];
    this.active = new int[states.length];
    this.entered = new int[states.length];
  }

  @Override
  int next(int target) throws IOException {
    return anchor.advance(target);
  }

  @Override
  Spans match(int passage) throws IOException {
    int length = starts[passage + 1] - starts[passage];
    int[] types = tokens.read(starts[passage], length);
    Spans anchors = anchor.in(passage);
    deadline.spend(length);
    spans.clear();
    for (int from = 0, covered = -1; from <= anchors.first[anchors.size - 1]; from++) {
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
          if (!Tokens.has(states[next].types, types[at])) continue;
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
}
