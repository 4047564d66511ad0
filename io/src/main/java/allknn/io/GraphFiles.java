package allknn.io;

import allknn.api.InvalidInputException;
import allknn.api.KnnGraph;
import allknn.api.Metric;
import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.graphs.GraphCodecs;
import allknn.io.internal.graphs.GraphContent;
import allknn.io.internal.graphs.LabelIndex;
import allknn.io.internal.stream.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads graph files. The same graph gives the same bytes on every JVM, and distances
 * read back to the same doubles.
 *
 * <pre>{@code
 * GraphFiles.write(graph, Path.of("graph.npz"));
 * }</pre>
 */
public final class GraphFiles {
  private GraphFiles() {}

  /**
   * Writes a graph in the format that {@link GraphFormat#of} finds in the file's name. A further
   * {@code .gz} compresses. The file is replaced by a rename, so a failure leaves the old one
   * whole.
   */
  public static void write(KnnGraph graph, Path file) throws IOException {
    write(graph.asSparse(), null, file);
  }

  /** Writes a graph whose rows may have any length, as {@link #write(KnnGraph, Path)} does. */
  public static void write(SparseGraph graph, Path file) throws IOException {
    write(graph, null, file);
  }

  /**
   * Writes a graph to a file, as {@link #write(KnnGraph, Path)} does.
   *
   * @param labels one for each point, or null. CSV has them in place of indices, and the other
   *     formats have no room for them.
   */
  public static void write(SparseGraph graph, @Nullable List<String> labels, Path file)
      throws IOException {
    new GraphContent(graph, labels, 1).writeTo(file);
  }

  /**
   * Writes a graph to a stream, which needs no buffer, and is flushed and left open.
   *
   * @param labels one for each point, or null. CSV has them in place of indices, and the other
   *     formats have no room for them.
   */
  public static void write(
      SparseGraph graph, @Nullable List<String> labels, GraphFormat format, OutputStream out)
      throws IOException {
    new GraphContent(graph, labels, 1).writeTo(out, format.extension());
  }

  /**
   * Reads a graph of {@code size} points that names them by index, whichever tool wrote it. Each
   * row keeps the order of the file. .npz and .mtx are detected by their first bytes and .ivecs by
   * its extension. All else is read as a table of edges.
   *
   * @throws InvalidInputException if the content is no graph of so many points
   */
  public static SparseGraph read(Path file, int size) throws IOException {
    if (size < 1) {
      throw Messages.invalid("a graph cannot have %d points", size);
    }
    return read(file, size, null);
  }

  /**
   * Reads a graph of these points, as {@link #read(Path, int)} does. If they have labels, a table
   * of edges may use those.
   *
   * @param metric what the distances are in, by which points that share a label are told apart
   * @throws InvalidInputException if the content is no graph of these points
   */
  public static SparseGraph read(Path file, PointTable points, Metric metric) throws IOException {
    return read(
        file,
        points.points().size(),
        points
            .labels()
            .map(labels -> new LabelIndex(labels, points.points(), metric))
            .orElse(null));
  }

  private static SparseGraph read(Path file, int size, @Nullable LabelIndex labels)
      throws IOException {
    try (Source source = Source.open(file, null)) {
      return GraphCodecs.detect(source).read(source, size, labels);
    } catch (InvalidInputException e) {
      throw Messages.in(file, e);
    }
  }
}
