package indexer;

/** Matches that were found beforehand: rows of (passage, first word, last word), in order. */
final class Listed extends Matcher {
  private final int[] rows;
  private int at;

  Listed(int[] rows) {
    this.rows = rows;
  }

  @Override
  int next(int target) {
    while (at < rows.length && rows[at] < target) at += 3;
    return at < rows.length ? rows[at] : END;
  }

  @Override
  Spans match(int passage) {
    for (spans.clear(); at < rows.length && rows[at] == passage; at += 3) {
      spans.addShortest(rows[at + 1], rows[at + 2]);
    }
    return spans;
  }
}
