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

  public static byte[] frequencies(Postings shard, byte[] chosen, long stopAt,
      byte[] words) throws IOException {
    return new Search(shard, chosen, stopAt).frequencies(words);
  }

  public static byte[] counts(Postings shard, byte[] chosen, long stopAt,
      byte[] program, byte[] operands) throws IOException {
    return new Search(shard, chosen, stopAt).counts(program, operands);
  }

  public static byte[] passages(Postings shard, byte[] chosen, long stopAt,
      byte[] program, byte[] operands) throws IOException {
    return new Search(shard, chosen, stopAt).passages(program, operands);
  }

  public static byte[] matches(Postings shard, byte[] chosen, long stopAt,
      byte[] program, byte[] operands, int first, int skip, int limit) throws IOException {
    return new Search(shard, chosen, stopAt).matches(program, operands, first, skip, limit);
  }

  public static byte[] near(Postings shard, byte[] chosen, long stopAt,
      byte[] program, byte[] operands, byte[] offsets, int size) throws IOException {
    return new Search(shard, chosen, stopAt).near(program, operands, offsets, size);
  }

  public static byte[] windows(Postings shard, byte[] chosen, long stopAt,
      byte[] program, int width) throws IOException {
    return new Search(shard, chosen, stopAt).windows(program, width);
  }

  public static byte[] gaps(Postings shard, byte[] chosen, long stopAt,
      byte[] program, int fewest, int most) throws IOException {
    return new Search(shard, chosen, stopAt).gaps(program, fewest, most);
  }

  public static byte[] meetings(Postings shard, byte[] chosen, long stopAt,
      byte[] program, int reach, int each) throws IOException {
    return new Search(shard, chosen, stopAt).meetings(program, reach, each);
  }

  public static void close(Postings shard) throws IOException {
    shard.close();
  }
}
