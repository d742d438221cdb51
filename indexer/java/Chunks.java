package indexer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Cuts UTF-8 text at the ASCII characters that no word can hold, and numbers the distinct pieces.
 * Python then applies the definition of a word once for each distinct piece, not once a token.
 */
public final class Chunks {
  private static final int LINE_END = 0;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final boolean[] INSIDE = new boolean[256];

  static {
    // ` can stand for an apostrophe.
    // NFKC can fuse <, = or > with a combining mark that follows, so they cannot be cut at.
    for (int b = 0; b < 256; b++) {
      INSIDE[b] = b >= 128 || Character.isLetterOrDigit(b) || "'`<=>".indexOf(b) >= 0;
    }
  }

  private final Numbering numbering;
  private final int[] chunks;
  private final int size;
  private final Ints starts = new Ints();

  public Chunks(byte[] text) {
    numbering = new Numbering(text);
    int[] found = new int[text.length / 5 + 2];
    int size = 0;
    for (int start = 0, end = 0; end < text.length; end++) {
      if (INSIDE[text[end] & 0xff]) continue;
      if (size + 2 > found.length) found = Arrays.copyOf(found, size + size / 2 + 2);
      if (end > start) found[size++] = numbering.of(start, end);
      if (text[end] == '\n') found[size++] = LINE_END;
      start = end + 1;
    }
    this.chunks = found;
    this.size = size;
  }

  /** The chunks in the order of their numbers, which start at 1, one a line. */
  byte[] distinct() {
    return numbering.lines();
  }

  /** How often each number occurs. Number 0 is the line end. */
  byte[] uses() {
    int[] uses = new int[numbering.size() + 1];
    for (int i = 0; i < size; i++) uses[chunks[i]]++;
    return Ints.bytes(uses, uses.length);
  }

  /** The text as `total` tokens, given that chunk c is parts[bounds[c]:bounds[c + 1]]. */
  byte[] tokens(byte[] chunkBounds, byte[] chunkParts, int total) {
    int[] bounds = Ints.from(chunkBounds), parts = Ints.from(chunkParts);
    byte[] tokens = new byte[4 * total];
    starts.add(0);
    for (int i = 0, written = 0; i < size; i++) {
      int chunk = chunks[i];
      if (chunk == LINE_END) starts.add(written);
      for (int part = bounds[chunk]; part < bounds[chunk + 1]; part++) {
        INTS.set(tokens, 4 * written++, parts[part]);
      }
    }
    return tokens;
  }

  /** Where each line of `tokens` starts, and where the last one ends. */
  byte[] starts() {
    return starts.bytes();
  }
}
