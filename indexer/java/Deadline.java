package indexer;

import java.util.concurrent.ConcurrentSkipListSet;

/**
 * Stops a search that runs too long, or that nobody waits for, looking only now and then. See
 * indexer/deadline.py.
 */
public final class Deadline {
  static final class Passed extends RuntimeException {}

  private static final ConcurrentSkipListSet<Long> ABANDONED = new ConcurrentSkipListSet<>();

  private final long epochNanos;
  private long work;

  Deadline(long epochNanos) {
    this.epochNanos = epochNanos;
  }

  public static void abandon(long epochNanos) {
    ABANDONED.headSet(now()).clear();
    ABANDONED.add(epochNanos);
  }

  /** Records the handling of about this many positions. */
  void spend(int positions) {
    work -= positions + 16;
    if (work >= 0) return;
    work = 1 << 16;
    if (now() > epochNanos || ABANDONED.contains(epochNanos)) throw new Passed();
  }

  private static long now() {
    return System.currentTimeMillis() * 1_000_000;
  }
}
