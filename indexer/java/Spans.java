package indexer;

import java.util.Arrays;

/**
 * The matches in one passage, as first and last word positions. No span contains another, so both
 * arrays increase, and each GCL operator is one merge of two lists into this one.
 */
final class Spans {
  static final Spans NONE = new Spans();

  int[] first = new int[8];
  int[] last = new int[8];
  int size;

  Spans clear() {
    size = 0;
    return this;
  }

  void add(int from, int to) {
    if (size == first.length) {
      first = Arrays.copyOf(first, 2 * size);
      last = Arrays.copyOf(last, 2 * size);
    }
    first[size] = from;
    last[size++] = to;
  }

  /** Adds a span that ends no earlier than the others, keeping only the shortest. */
  void addShortest(int from, int to) {
    if (size > 0 && from <= first[size - 1]) return;
    if (size > 0 && to == last[size - 1]) size--;
    add(from, to);
  }

  /** A + B */
  Spans oneOf(Spans a, Spans b) {
    clear();
    for (int i = 0, j = 0; i < a.size || j < b.size; ) {
      if (endsFirst(a, i, b, j)) addShortest(a.first[i], a.last[i++]);
      else addShortest(b.first[j], b.last[j++]);
    }
    return this;
  }

  /** A ^ B */
  Spans bothOf(Spans a, Spans b) {
    clear();
    for (int i = 0, j = 0; i < a.size || j < b.size; ) {
      int to = endsFirst(a, i, b, j) ? a.last[i++] : b.last[j++];
      if (i > 0 && j > 0) addShortest(Math.min(a.first[i - 1], b.first[j - 1]), to);
    }
    return this;
  }

  /** A .. B */
  Spans followedBy(Spans a, Spans b) {
    clear();
    for (int i = 0, j = 0; j < b.size; j++) {
      while (i < a.size && a.last[i] < b.first[j]) i++;
      if (i > 0) addShortest(a.first[i - 1], b.last[j]);
    }
    return this;
  }

  /** A > B, or A /> B when not wanted. */
  Spans containing(Spans a, Spans b, boolean wanted) {
    clear();
    for (int i = 0, j = 0; i < a.size; i++) {
      while (j < b.size && b.first[j] < a.first[i]) j++;
      if ((j < b.size && b.last[j] <= a.last[i]) == wanted) add(a.first[i], a.last[i]);
    }
    return this;
  }

  /** A < B, or A /< B when not wanted. */
  Spans containedIn(Spans a, Spans b, boolean wanted) {
    clear();
    for (int i = 0, j = 0; i < a.size; i++) {
      while (j < b.size && b.last[j] < a.last[i]) j++;
      if ((j < b.size && b.first[j] <= a.first[i]) == wanted) add(a.first[i], a.last[i]);
    }
    return this;
  }

  /** [width] > B, without listing the windows that miss. */
  Spans windowsAround(Spans b, int width) {
    clear();
    for (int j = 0, from = Integer.MIN_VALUE; j < b.size; j++) {
      from = Math.max(from, b.last[j] - width + 1);
      for (; from <= b.first[j]; from++) add(from, from + width - 1);
    }
    return this;
  }

  private static boolean endsFirst(Spans a, int i, Spans b, int j) {
    return j == b.size || (i < a.size && a.last[i] <= b.last[j]);
  }
}
