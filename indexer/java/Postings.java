package indexer;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** One shard's Lucene index and its tokens, open. Passage p starts at token starts[p]. */
public final class Postings {
  final Terms terms;
  final Tokens tokens;
  final int[] starts;
  private final DirectoryReader reader;

  public Postings(String folderUri, byte[] passageStarts) throws IOException {
    Path folder = Path.of(URI.create(folderUri));
    starts = Ints.from(passageStarts);
    reader = DirectoryReader.open(FSDirectory.open(folder.resolve("lucene")));
    try {
      if (reader.leaves().size() != 1
          || reader.maxDoc() != starts.length - 1
          || reader.getSumTotalTermFreq(Passages.FIELD) != starts[starts.length - 1]) {
        throw new IOException("the Lucene index does not hold the shard's passages");
      }
      terms = Terms.getTerms(reader.leaves().get(0).reader(), Passages.FIELD);
      tokens = new Tokens(folder);
    } catch (IOException failure) {
      reader.close();
      throw failure;
    }
  }

  void close() throws IOException {
    IOUtils.close(reader, tokens);
  }
}
