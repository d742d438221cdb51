package indexer;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.FixedBitSet;

/** Any of many words, as under a wide prefix: one bit a position, however many words there are. */
final class ManyWords extends Matcher {
  private static final int NEAR = 16; // Stepping over so few passages beats searching.

  private final int[] starts;
  final FixedBitSet positions;

  ManyWords(int[] starts) {
    this.starts = starts;
    this.positions = new FixedBitSet(starts[starts.length - 1] + 1);
  }

  void add(PostingsEnum word) throws IOException {
    for (int passage = word.nextDoc(); passage != END; passage = word.nextDoc()) {
      for (int left = word.freq(); left > 0; left--) {
        positions.set(starts[passage] + word.nextPosition());
      }
    }
  }

  @Override
  int next(int target) {
    int position = positions.nextSetBit(starts[target]);
    if (position == END) return END;
    boolean isNear = target + NEAR < starts.length && starts[target + NEAR] > position;
    int found = isNear ? target : Arrays.binarySearch(starts, target, starts.length, position);
    int passage = found >= 0 ? found : -found - 2;
    while (starts[passage + 1] <= position) passage++; // Passages without words share a start.
    return passage;
  }

  @Override
  Spans match(int passage) {
    spans.clear();
    int start = starts[passage];
    for (int at = start; (at = positions.nextSetBit(at)) < starts[passage + 1]; at++) {
      spans.add(at - start, at - start);
    }
    return spans;
  }
}
