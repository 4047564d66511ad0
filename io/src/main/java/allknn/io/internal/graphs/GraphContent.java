package allknn.io.internal.graphs;

import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.ByteOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A graph that is to be written.
 *
 * @param labels one for each point, or null. A format without room for them ignores them.
 * @param threads the most threads to use. The bytes are the same for any number.
 */
public record GraphContent(SparseGraph graph, @Nullable List<String> labels, int threads) {

  /** Replaces a file, in the format that its extension names. */
  public void writeTo(Path file) throws IOException {
    ByteOutput.toFile(file, in(GraphCodecs.forFile(file)));
  }

  /** Writes to a stream, which is flushed and left open, in the format of an extension. */
  public void writeTo(OutputStream out, String extension) throws IOException {
    ByteOutput.toStream(out, in(Objects.requireNonNull(GraphCodecs.named(extension))));
    out.flush();
  }

  private ByteOutput.Content in(GraphCodec format) {
    if (labels != null && labels.size() != graph.size()) {
      throw Messages.invalid(
          "there are %,d labels for %,d points; give one for each", labels.size(), graph.size());
    }
    // Not a lambda, since the first one in a JVM takes longer than writing a small graph.
    return new ByteOutput.Content() {
      @Override
      public void writeTo(ByteOutput out) throws IOException {
        format.write(GraphContent.this, out);
      }
    };
  }
}
