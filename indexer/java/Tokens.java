package indexer;

import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOUtils;

/** The type of the token at each position, mapped from what indexer/shard/tokens.py wrote. */
final class Tokens implements Closeable {
  private static final int RARE = 0xFFFF;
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
