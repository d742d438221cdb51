package indexer;

import java.io.IOException;
import java.util.BitSet;
import org.apache.lucene.index.PostingsEnum;

/** The passages that a search is confined to: a bit for each, or no bytes for all of them. */
final class Chosen {
  private final BitSet passages;

  Chosen(byte[] bits) {
    passages = bits.length == 0 ? null : BitSet.valueOf(bits);
  }

  boolean isAll() {
    return passages == null;
  }

  boolean has(int passage) {
    return passages == null || passages.get(passage);
  }

  /** The first chosen passage at or after the target that may hold a match. */
  int next(Matcher query, int target) throws IOException {
    if (passages == null) return query.advance(target);
    while ((target = passages.nextSetBit(target)) >= 0) {
      target = query.advance(target);
      if (target == Matcher.END || passages.get(target)) return target;
    }
    return Matcher.END;
  }

  /** Moves a word's postings on to its next chosen passage. */
  int next(PostingsEnum word) throws IOException {
    int passage = word.nextDoc();
    while (passage != Matcher.END && !has(passage)) {
      int target = passages.nextSetBit(passage);
      passage = target < 0 ? Matcher.END : word.advance(target);
    }
    return passage;
  }
}
