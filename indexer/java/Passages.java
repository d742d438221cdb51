package indexer;

import io.anserini.index.SimpleIndexer;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;

/**
 * A shard's passages as a ready-made Lucene segment, in which passage p is document p. Lucene only
 * has to encode it, which spares hashing and buffering each token again.
 */
public final class Passages extends FilterLeafReader {
  static final String FIELD = "contents";

  static {
    // Lucene writes the segment on a thread of its own, whose failure `write` reports.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          if (!(error instanceof MergePolicy.MergeException)) error.printStackTrace();
        });
  }

  private final Inverted inverted;
  private final int size;

  private Passages(LeafReader template, Inverted inverted, int size) {
    super(template);
    this.inverted = inverted;
    this.size = size;
  }

  /**
   * Passage p is tokens[starts[p]:starts[p + 1]], and token t is line t of the vocabulary. Returns
   * why it could not be written and committed, or nothing.
   */
  public static String write(
      SimpleIndexer indexer, byte[] vocabulary, byte[] tokens, byte[] starts)
      throws IOException, ReflectiveOperationException {
    int[] bounds = Ints.from(starts);
    Inverted inverted = new Inverted(vocabulary, Ints.from(tokens), bounds);
    try (DirectoryReader template = template()) {
      LeafReader leaf = template.leaves().get(0).reader();
      LeafReader passages = new Passages(leaf, inverted, bounds.length - 1);
      writerOf(indexer).addIndexes(SlowCodecReaderWrapper.wrap(passages));
      writerOf(indexer).commit(); // The indexer would only log a failure.
      return "";
    } catch (IOException | RuntimeException failure) { // The latter comes from the merge thread.
      Throwable cause = failure;
      while (cause.getCause() != null) cause = cause.getCause();
      return cause.getMessage() == null ? cause.toString() : cause.getMessage();
    }
  }

  /** Pyserini's indexer takes only whole documents, and has no getter for its writer. */
  private static IndexWriter writerOf(SimpleIndexer indexer) throws ReflectiveOperationException {
    var writer = SimpleIndexer.class.getDeclaredField("writer");
    writer.setAccessible(true);
    return (IndexWriter) writer.get(indexer);
  }

  /** An index of one document, which supplies the schema and all that a shard does not use. */
  private static DirectoryReader template() throws IOException {
    FieldType positionsOnly = new FieldType(TextField.TYPE_NOT_STORED);
    positionsOnly.setOmitNorms(true);
    ByteBuffersDirectory memory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(memory, new IndexWriterConfig())) {
      writer.addDocument(List.of(new Field(FIELD, "word", positionsOnly)));
    }
    return DirectoryReader.open(memory);
  }

  @Override
  public Terms terms(String field) throws IOException {
    return new FilterTerms(in.terms(field)) {
      @Override public TermsEnum iterator() { return inverted; }
    };
  }

  @Override
  public StoredFields storedFields() {
    return new StoredFields() {
      @Override public void document(int passage, StoredFieldVisitor visitor) {}
    };
  }

  @Override public int maxDoc() { return size; }
  @Override public int numDocs() { return size; }
  @Override public CacheHelper getCoreCacheHelper() { return null; }
  @Override public CacheHelper getReaderCacheHelper() { return null; }
}
