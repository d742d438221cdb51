package indexer;

import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;

/** The type of the token at each position, mapped from what indexer/shard/tokens.py wrote. */
final class Tokens implements Closeable {
  private static final int RARE = 0xFFFF;
  private static final int BLOCK = 1 << 14;
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  private final IndexInput commonFile, rareFile;
  private final long commonStart, rareStart;

  Tokens(Path folder) throws IOException {
    try (Directory directory = new MMapDirectory(folder)) {
      commonFile = directory.openInput("tokens.npy", IOContext.READ);
      rareFile = directory.openInput("rare-tokens.npy", IOContext.READ);
    }
    commonStart = afterHeader(commonFile);
    rareStart = afterHeader(rareFile);
  }

  /** In NumPy's format, bytes 8 and 9 give the length of the rest of the header. */
  private static long afterHeader(IndexInput file) throws IOException {
    file.seek(8);
    return 10 + file.readShort();
  }

  /** Sets the bit of each position whose type is in a set, in one pass with no branches. */
  void find(int[] types, FixedBitSet positions) throws IOException {
    byte[] wanted = new byte[RARE + 1];
    for (int type = 0; type < Math.min(RARE, 32 * types.length); type++) {
      wanted[type] = (byte) (has(types, type) ? 1 : 0);
    }
    IndexInput common = commonFile.clone();
    common.seek(commonStart);
    long[] words = positions.getBits();
    byte[] block = new byte[BLOCK];
    for (int word = 0, size; (size = (int) Math.min(BLOCK, left(common))) > 0; ) {
      common.readBytes(block, 0, size);
      Arrays.fill(block, size, BLOCK, (byte) 0xff);
      for (int from = 0; from < size; from += 128) words[word++] = bits(wanted, block, from);
    }
    IndexInput rare = rareFile.clone();
    rare.seek(rareStart);
    int[] rows = new int[(int) (left(rare) / 4)];
    rare.readInts(rows, 0, rows.length);
    for (int i = 0, count = rows.length / 2; i < count; i++) {
      if (has(types, rows[count + i])) positions.set(rows[i]);
    }
  }

  private static long bits(byte[] wanted, byte[] block, int from) {
    long bits = 0;
    for (int i = 0; i < 64; i++) bits |= (long) wanted[(char) CHARS.get(block, from + 2 * i)] << i;
    return bits;
  }

  private static long left(IndexInput file) {
    return file.length() - file.getFilePointer();
  }

  /** Whether a type is in a set, which has a bit for each. */
  static boolean has(int[] types, int type) {
    return (types[type >> 5] >> type & 1) != 0;
  }

  Reader reader() throws IOException {
    return new Reader();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(commonFile, rareFile);
  }

  /** It serves one thread, and only moves forward. */
  final class Reader {
    private final IndexInput common = commonFile.clone();
    private final RandomAccessInput rare; // All their positions, and then all their types.
    private final int rareCount = (int) ((rareFile.length() - rareStart) / 8);
    private int nextRare;
    private byte[] bytes = new byte[0];
    private int[] types = new int[0];

    Reader() throws IOException {
      rare = rareFile.randomAccessSlice(rareStart, 8L * rareCount);
    }

    /** An array that starts with these tokens' types, until the next call. */
    int[] read(int from, int length) throws IOException {
      if (length > types.length) {
        types = new int[length + length / 2];
        bytes = new byte[2 * types.length];
      }
      common.seek(commonStart + 2L * from);
      common.readBytes(bytes, 0, 2 * length);
      for (int i = 0; i < length; i++) {
        int type = (char) CHARS.get(bytes, 2 * i);
        types[i] = type == RARE ? rareAt(from + i) : type;
      }
      return types;
    }

    private int rareAt(int position) throws IOException {
      for (int step = 1; rare.readInt(4L * nextRare) < position; ) { // Gallop, then close in.
        int ahead = nextRare + step;
        boolean reached = ahead < rareCount && rare.readInt(4L * ahead) <= position;
        if (!reached && step == 1) throw new IOException("rare-tokens.npy lacks a token");
        if (reached) nextRare = ahead;
        step = reached ? 2 * step : step / 2;
      }
      return rare.readInt(4L * (rareCount + nextRare));
    }
  }
}
