package indexer;

import io.anserini.index.SimpleIndexer;
import java.io.IOException;

/**
 * The methods that Python calls on objects, as static ones.
 *
 * <p>Pyjnius keeps the receiver of an instance method in a field that all the objects of a class
 * share. With two threads, one's search would now and then run on the other's shard.
 */
public final class Calls {
  private Calls() {}

  public static byte[] distinct(Chunks chunks) {
    return chunks.distinct();
  }

  public static byte[] uses(Chunks chunks) {
    return chunks.uses();
  }

  public static byte[] tokens(Chunks chunks, byte[] bounds, byte[] parts, int total) {
    return chunks.tokens(bounds, parts, total);
  }

  public static byte[] starts(Chunks chunks) {
    return chunks.starts();
  }

  public static void commit(SimpleIndexer indexer) {
    indexer.close();
  }

  public static byte[] frequencies(Postings shard, byte[] words) throws IOException {
    return shard.frequencies(words);
  }

  public static byte[] counts(Postings shard, byte[] program, long stopAt) throws IOException {
    return shard.counts(program, stopAt);
  }

  public static byte[] matches(Postings shard, byte[] program, int skip, int limit, long stopAt)
      throws IOException {
    return shard.matches(program, skip, limit, stopAt);
  }

  public static byte[] windows(Postings shard, byte[] program, int width, long stopAt)
      throws IOException {
    return shard.windows(program, width, stopAt);
  }

  public static byte[] gaps(Postings shard, byte[] program, int fewest, int most, long stopAt)
      throws IOException {
    return shard.gaps(program, fewest, most, stopAt);
  }

  public static byte[] meetings(Postings shard, byte[] program, int reach, int each, long stopAt)
      throws IOException {
    return shard.meetings(program, reach, each, stopAt);
  }

  public static void close(Postings shard) throws IOException {
    shard.close();
  }
}
